/** `phasecast grade`. */
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { crc32, deflateRawSync, gzipSync } from "node:zlib";
import { bash, scratch } from "./command.mjs";
import { FROZEN, frozen, shipped } from "./lessons/samples.mjs";

const ANSWERS = JSON.parse(frozen("hello.answers.json"));
const LINK = frozen("answers-link.txt").trim();

/** Runs `phasecast grade WORDS` in a folder with the frozen lesson as `lesson`, and with `files`. */
function grade(words, files = {}) {
  const cwd = scratch();
  for (const [name, content] of Object.entries({ lesson: frozen("hello.lesson.json"), ...files })) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content.constructor === Object ? JSON.stringify(content) : content);
  }
  return bash(`phasecast grade ${words}`, { cwd });
}

const gradesIn = ({ stdout }) => JSON.parse(stdout).submissions.map(({ marks }) => marks.map(({ grade }) => grade));
const ZOE = ["wrong", "right", "right"];

test("the files and links of version 1 are marked", () => {
  for (const lesson of ["hello.lesson.json", "lesson-link.txt", '"$(cat lesson-link.txt)"']) {
    const run = bash(`phasecast grade ${lesson} hello.answers.json answers-link.txt ${LINK} --json`, { cwd: FROZEN });
    assert.deepEqual([run.status, gradesIn(run)], [0, [ZOE, ZOE, ZOE]]);
  }
});

test("the table has a row for each student, and --explain gives the reasons", () => {
  const { stdout } = grade("lesson zoe idle --explain", {
    zoe: ANSWERS,
    idle: { ...ANSWERS, name: "Max", attempts: [] },
  });
  assert.deepEqual(stdout.split("\n").slice(0, 5), [
    "name  page 2   page 3   page 4   right   from",
    "Zoë   wrong    right    right    2 of 3  zoe",
    "Max   missing  missing  missing  0 of 3  idle",
    "",
    "Zoë (zoe)",
  ]);
  assert.match(stdout, /^ {2}page 2: .*\bdone\b/m);
});

test("only the teacher's copy counts, in whatever order its pages are", () => {
  const eased = { ...ANSWERS, pages: ANSWERS.pages.map((page) => ({ ...page, on: "line:2" })) };
  assert.deepEqual(gradesIn(grade("lesson eased --json", { eased })), [ZOE]);
  const lesson = JSON.parse(frozen("hello.lesson.json"));
  lesson.pages.reverse();
  assert.deepEqual(gradesIn(grade("lesson zoe --json", { lesson, zoe: ANSWERS })), [ZOE.toReversed()]);
});

test("links are found in a mail, wrapped and quoted, and files may come from Notepad", () => {
  const mail = `Here is mine: ${LINK.replace(/.{60}/g, "$&\r\n> ")}\nRegards\n${linkOf("A")}\n${linkOf("B")}.`;
  const notepad = Buffer.from(`\ufeff${frozen("hello.answers.json").replaceAll("\n", "\r\n")}`, "utf16le");
  assert.deepEqual(gradesIn(grade("lesson mail notepad --json", { mail, notepad })), [ZOE, ZOE, ZOE, ZOE]);
});

test("names stay text in a spreadsheet and on a terminal", () => {
  const names = ["=1+1", " +1", "-2", "@a", "\t=x", "007", 'A, "B"\r\n=C', "\x1b[2JD\u202e"];
  const files = Object.fromEntries(names.map((name, index) => [`s${index}`, { ...ANSWERS, name }]));
  const rows = grade("lesson s? --csv", files).stdout.split("\r\n");
  assert.equal(rows[0], 'name,"page 2: Alone","page 3: By hand","page 4: Silence",right,from');
  assert.deepEqual(
    rows.slice(1, -1).map((row) => row.replace(/,wrong,right,right,2,"s\d"$/, "")),
    [`"'=1+1"`, `"'+1"`, `"'-2"`, `"'@a"`, `"'=x"`, `"'007"`, '"A, ""B""  =C"', `"'[2JD"`],
  );
  const table = grade("lesson s?", files).stdout;
  assert.equal(table.split("\n").length, names.length + 2);
  assert(!table.includes("\x1b") && !table.includes("\u202e"));
});

test("a submission that cannot be read is named, and the others are marked", () => {
  for (const [bad, why] of [
    [LINK.slice(0, -12), /cut off or damaged/],
    [LINK.replace("#v1", "#v2"), /newer Phasecast/],
    ["init q", /neither/],
    ["{", /not valid JSON/],
    [{ ...ANSWERS, version: 2 }, /newer Phasecast/],
    [frozen("hello.lesson.json"), /no answers/],
    [{ ...ANSWERS, title: "Other", attempts: [{ page: "x" }] }, /another lesson/],
    [{ ...ANSWERS, attempts: [{ page: "alone", guess: "perhaps" }] }, /page 2: .*perhaps/],
  ]) {
    const run = grade("lesson bad zoe --json", { bad, zoe: ANSWERS });
    assert.deepEqual([run.status, gradesIn(run)], [2, [[], ZOE]]);
    assert.match(run.stderr, new RegExp(`bad: .*${why.source}`));
  }
});

test("a fault in the teacher's copy stops the marking, with its page", () => {
  const changed = (from, to) => frozen("hello.lesson.json").replace(from, to);
  for (const [lesson, why] of [
    [changed('"sent -- done"', '"sent -- dne"'), /page 3: .*dne/],
    [changed('"id": "hand"', '"id": "alone"'), /pages 2 and 3/],
    [ANSWERS, /own copy/],
    [shipped("tour"), /no exercise/],
  ]) {
    const { status, stdout, stderr } = grade("lesson zoe", { lesson, zoe: ANSWERS });
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, why);
  }
});

const NAMED = (name) => JSON.stringify({ ...ANSWERS, name });
const namesIn = ({ stdout }) => JSON.parse(stdout).submissions.map(({ name }) => name);

/** The link that the page gives a student of this name. */
function linkOf(name) {
  const packed = gzipSync(JSON.stringify({ text: "", lesson: { ...ANSWERS, name } })).toString("base64");
  const letters = packed.replaceAll("=", "").replaceAll("Z", "Za").replaceAll("+", "Zb").replaceAll("/", "Zc");
  return `https://example.org/#v1${letters}`;
}

/** A zip of `files`. Each states `size` as its unpacked size, if that is given. */
function zip(files, size) {
  const numbers = (...pairs) =>
    Buffer.concat(pairs.map(([bytes, value]) => Buffer.from(Uint32Array.of(value).buffer, 0, bytes)));
  const [entries, directory] = [[], []];
  for (const [path, content] of Object.entries(files)) {
    const [name, data, packed] = [Buffer.from(path), Buffer.from(content), deflateRawSync(content)];
    const sizes = numbers([4, crc32(data)], [4, packed.length], [4, size ?? data.length], [2, name.length], [2, 0]);
    const header = Buffer.concat([numbers([2, 20], [2, 0], [2, 8], [4, 0]), sizes]);
    const place = numbers([4, 0], [2, 0], [4, 0], [4, Buffer.concat(entries).length]);
    directory.push(numbers([4, 0x02014b50], [2, 20]), header, place, name);
    entries.push(numbers([4, 0x04034b50]), header, name, packed);
  }
  const [body, index, count] = [Buffer.concat(entries), Buffer.concat(directory), Object.keys(files).length];
  const end = numbers([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, index.length], [4, body.length], [2, 0]);
  return Buffer.concat([body, index, end]);
}

/** A mail with a part for each of `parts`: its headers, and its content to put in base64. */
function mail(...parts) {
  const wrapped = (content) => Buffer.from(content).toString("base64").replace(/.{76}/g, "$&\r\n");
  const part = ([headers, content]) =>
    `--cut\r\n${headers}\r\nContent-Transfer-Encoding: base64\r\n\r\n${wrapped(content)}\r\n`;
  return `Subject: Homework\r\nContent-Type: multipart/mixed; boundary=cut\r\n\r\n${parts.map(part).join("")}--cut--\r\n`;
}

test("a folder and a zip are opened, and a file without work is named", () => {
  const files = {
    "Ada/work.json": NAMED("Ada"),
    "Bob/online.html": `<a href="${linkOf("Bob")}">${linkOf("Bob")}</a>`,
    "Chloé/all.zip": zip({ "work.json": NAMED("Chloé") }),
    "Dan/essay.pdf": "%PDF-1.4",
    "__MACOSX/Ada/._work.json": "{",
    ".DS_Store": "",
  };
  const inFolder = Object.fromEntries(Object.entries(files).map(([name, content]) => [`class/${name}`, content]));
  for (const run of [grade("lesson class --json", inFolder), grade("lesson class --json", { class: zip(files) })]) {
    assert.deepEqual([run.status, namesIn(run), gradesIn(run)], [0, ["Ada", "Bob", "Chloé"], [ZOE, ZOE, ZOE]]);
    assert.equal(JSON.parse(run.stdout).submissions[2].from, "class/Chloé/all.zip/work.json");
    assert.match(run.stderr, /^warning: class\/Dan\/essay.pdf is passed over[^\n]*\n+$/);
  }
  assert.deepEqual(namesIn(grade("lesson . --json", { ada: NAMED("Ada") })), ["Ada"]);
});

test("a zip that is damaged or unpacks to too much is refused", () => {
  const work = { work: NAMED("Ada") };
  for (const [bad, why] of [
    [zip(work, 300 << 20), /limit of 256 MiB/],
    [zip(work).subarray(0, 100), /damaged/],
    [Array.from({ length: 8 }).reduce((inner) => zip({ inner }), zip(work)), /nested/],
    [zip({}), /neither/],
  ]) {
    const run = grade("lesson bad --json", { bad });
    assert.deepEqual([run.status, gradesIn(run)], [2, [[]]]);
    assert.match(run.stderr, why);
  }
});

test("a mail is one row, however often it holds the work", () => {
  const [link, quotedLesson] = [linkOf("Ada"), frozen("lesson-link.txt")];
  const attached = (name) => ['Content-Type: application/json; name="work.json"', NAMED(name)];
  const plain = ["Content-Type: text/plain", `${link}\n> ${quotedLesson}`];
  const html = ["Content-Type: text/html", `<a href="${link}">${link.slice(0, 50)}…</a>`];
  const printable = `Content-Transfer-Encoding: quoted-printable\n\nGr=C3=BC=C3=9Fe ${link.replace(/.{70}/g, "$&=\n")}`;
  const forwarded = `Content-Type: message/rfc822\r\n\r\n${mail(attached("Ada"))}`;
  for (const eml of [mail(plain), mail(attached("Ada")), mail(plain, html, attached("Ada")), printable, forwarded]) {
    const run = grade("lesson eml --json", { eml });
    assert.deepEqual([run.status, run.stderr, namesIn(run), gradesIn(run)], [0, "", ["Ada"], [ZOE]], eml);
  }
  const mbox = ["Ada", "Bob"].map((name) => `From x Mon Jan  1 00:00:00 2026\n${mail(attached(name))}\n`).join("");
  assert.deepEqual(namesIn(grade("lesson mbox --json", { mbox })), ["Ada", "Bob"]);
});

test("a link is found inside a redirect, and an address without one is reported", () => {
  const through = (link) => `https://safe.example.org/?url=${encodeURIComponent(link)}&data=05`;
  const links = [
    through(linkOf("A")),
    through(through(linkOf("B"))),
    `https://filter.example.org/v3/__${linkOf("C").replace("#", "*")}__;Iw!!x$`,
    linkOf("D").replace("#", "&#35;"),
  ];
  const run = grade(`lesson list '${through(linkOf("E"))}' --json`, {
    list: [...links, "https://short.example.org/abc"].join("\n"),
  });
  assert.deepEqual([run.status, namesIn(run)], [0, ["A", "B", "C", "D", "E"]]);
  assert.match(run.stderr, /list: 1 address is passed over/);
});

test("the teacher is warned of a student who appears twice, and of another lesson's title", () => {
  const run = grade("lesson a b c", {
    a: NAMED("Zoë K"),
    b: NAMED("zoe\u0308  k"),
    c: { ...ANSWERS, title: "Week 2" },
  });
  assert.equal(run.status, 0);
  assert.match(run.stderr, /Zoë K appears twice: a; b/);
  assert.match(run.stderr, /c has the title “Week 2”, not “Hello”/);
});

test("--excel is the same CSV behind a byte-order mark", () => {
  const [csv, excel] = ["csv", "excel"].map((form) => grade(`lesson zoe --${form}`, { zoe: ANSWERS }).stdout);
  assert.equal(excel, `\ufeff${csv}`);
  assert(csv.startsWith("name,"));
});

test("an error in a lesson's JSON names the field", () => {
  for (const [spoil, why] of [
    [(lesson) => (lesson.title = 1), /`title`/],
    [(lesson) => delete lesson.version, /`version`/],
    [(lesson) => (lesson.pages[1].on = 2), /page 2: .*`on`/],
    [(lesson) => delete lesson.pages[1].id, /page 2: .*`id`/],
    [(lesson) => (lesson.pages[1].text = ["a", 1]), /page 2: .*`text`/],
    [(lesson) => (lesson.pages[3].requirements[0].verdict = "no"), /page 4: .*`requirements\[0\].verdict`/],
    [(lesson) => (lesson.pages = Array(201).fill(lesson.pages[0])), /201 pages; the limit is 200/],
  ]) {
    const lesson = JSON.parse(frozen("hello.lesson.json"));
    spoil(lesson);
    const { status, stderr } = grade("lesson zoe", { lesson, zoe: ANSWERS });
    assert.equal(status, 2);
    assert.match(stderr, why);
  }
});

test("a misspelt requirement is reported, and marks nobody wrong", () => {
  const lesson = JSON.parse(frozen("hello.lesson.json"));
  lesson.pages[3].requirements.push({ target: "snet", on: "graphs", verdict: "coverable" });
  const run = grade("lesson zoe --json", { lesson, zoe: ANSWERS });
  assert.deepEqual([run.status, gradesIn(run)], [2, [["wrong", "right", "undecided"]]]);
  assert.match(run.stderr, /page 4: .*did you mean `sent`/);
});

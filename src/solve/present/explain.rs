//! For each method: its stable name, its title, how it works, and the result that it rests on.

use super::decidability::Decidability;
use crate::solve::{Explanation, KeySet, Method, Problem};

struct Words {
    name: &'static str,
    title: &'static str,
    how: &'static str,
    /// Empty if it depends on the question.
    basis: &'static str,
}

impl Method {
    /// The stable name that scripts see.
    pub(super) fn name(self) -> &'static str {
        self.words().name
    }

    pub(super) fn explanation(self, problem: &Problem, mut sets: Vec<KeySet>) -> Explanation {
        sets.retain(|set| set.total > 0);
        let Words { title, how, basis, .. } = self.words_for(problem);
        let basis = match self {
            Self::Portfolio => Decidability::of(problem).sentence,
            _ => basis.into(),
        };
        Explanation {
            title: title.into(),
            how: self.relaxation(problem).to_owned() + how,
            basis,
            sets,
        }
    }

    /// What was done to a protocol before a method for plain broadcasts could take it.
    fn relaxation(self, &Problem { protocol, .. }: &Problem) -> &'static str {
        let needs_plain = matches!(
            self,
            Self::LinePairs
                | Self::BroadcastPrints
                | Self::SilentStates
                | Self::LinkSummaries
                | Self::Counters
        );
        if !needs_plain || protocol.translation().is_some() || protocol.is_plain() {
            ""
        } else if protocol.is_only_lossy() {
            "A lost message was taken for a reception that changes nothing. "
        } else {
            "First the guards were dropped, and each message that a node might not get became a \
            broadcast that it may ignore. That only adds runs. "
        }
    }

    /// The words for a method that works in another way beyond plain broadcasts.
    fn words_for(self, &Problem { protocol, .. }: &Problem) -> Words {
        match self {
            Self::BackwardSearch if !protocol.is_monotone() => Words {
                how: "Starting from the target, steps were undone to find the smallest parts of a \
                    network from which it might be covered. A guard with `no` or `all` was tested \
                    only on the nodes of such a part. That can only add runs, so a refutation \
                    holds, and a run counts once it has been replayed.",
                basis: "Monotonic abstraction (Abdulla, Delzanno and Rezine, CAV 2007). It is not \
                    in the paper.",
                ..self.words()
            },
            _ => self.words(),
        }
    }

    fn words(self) -> Words {
        match self {
            Self::FixedTopology => Words {
                name: "fixed-topology",
                title: "Search on one network",
                how: "One network has finitely many configurations. They were searched in order \
                    of distance, so a run that turns up is a shortest one, and if none does, \
                    there is none.",
                basis: "The semantics, and nothing more.",
            },
            Self::Walks => Words {
                name: "walks",
                title: "Walks on one network",
                how: "The network has too many configurations to search in order, so seeded random and \
                    greedy walks were tried. The run that one of them found need not be a shortest one.",
                basis: "The semantics, and nothing more.",
            },
            Self::FairLoops => Words {
                name: "fair-loops",
                title: "Fair loops on one network",
                how: "A run that goes on for ever ends up in one strongly connected component of the \
                    reachable configurations. A component holds a fair loop just when each node moves \
                    in it, or is unable to move in one of its configurations.",
                basis: "The semantics and weak fairness, and nothing more.",
            },
            Self::CounterAbstraction => Words {
                name: "counter-abstraction",
                title: "Counter abstraction",
                how: "For each state, the nodes in it were counted up to a threshold, beyond which all \
                    numbers are alike. That leaves finitely many abstract configurations for all sizes \
                    of network together, and none that is reachable meets the goal.",
                basis: "Counter abstraction (Pnueli, Xu and Zuck, CAV 2002). It is not in the paper.",
            },
            Self::NeighbourhoodViews => Words {
                name: "neighbourhood-views",
                title: "Neighbourhoods",
                how: "A node's view is its own state with the set of its neighbours' states. The views \
                    that can arise were collected, and those that the goal allows cannot be put \
                    together into a connected network that meets it.",
                basis: "An induction over the steps of a run. It is not in the paper.",
            },
            Self::Recurrence => Words {
                name: "recurrence",
                title: "What can go on for ever",
                how: "A network is finite, so in the end a run uses only transitions that it takes again \
                    and again. Transitions and states that cannot recur in a fair run were dropped, one \
                    after another, and no reachable configuration is made of what is left.",
                basis: "Weak fairness, and an induction over the steps of a run. It is not in the paper.",
            },
            Self::LinePairs => Words {
                name: "line-pairs",
                title: "Pairs, then five nodes",
                how: "With at most two phases, all that the far part of a line can do is put one \
                    node in a state of H. So it is enough to search five nodes: two ends that start \
                    in H, and three between them, of which the middle one must cover. For a goal \
                    of several nodes, the middle is that much longer.",
                basis: "The paper's theorem that coverability on lines takes polynomial time for \
                    protocols with one or two phases.",
            },
            Self::BroadcastPrints => Words {
                name: "broadcast-prints",
                title: "Broadcast prints, then counters",
                how: "With one phase, a node that has heard something never speaks, so a star is \
                    as good as any graph. While the centre talks, only a print matters: its state, \
                    and the states that leaves can be in. Once it listens, the leaves are counted, \
                    which is coverability in a vector addition system with states.",
                basis: "The paper's theorem that coverability is EXPSPACE-complete for one-phase \
                    protocols, and its lemma that stars suffice for them.",
            },
            Self::SilentStates => Words {
                name: "silent-states",
                title: "Silent states, then a backward search",
                how: "With two phases, a node listens, talks, and listens again. The silent states \
                    are those that a private subtree, however deep, can put it in before it talks. \
                    Nodes were allowed to start in them, and then trees of height two were searched \
                    backwards from the target. A witness has those subtrees put back, and so can be \
                    much deeper.",
                basis: "The paper's theorem that coverability is decidable for two-phase protocols. \
                    The paper bounds the height by the number of states; that two levels above \
                    the silent states are enough is machine-checked in proofs/, but not published.",
            },
            Self::BackwardSearch => Words {
                name: "backward-search",
                title: "Backward search",
                how: "A larger network can do whatever a part of it does. Starting from the target, \
                    steps were undone to find the smallest parts from which it can be covered, \
                    until one was all initial, or no new one appeared.",
                basis: "The search always ends on stars, cliques and graphs with bounded paths \
                    (Delzanno, Sangnier and Zavattaro, CONCUR 2010). Elsewhere it may not, but it \
                    is right whenever it does.",
            },
            Self::BoundedHorizon => Words {
                name: "bounded-horizon",
                title: "Backward search with a horizon",
                how: "Starting from the target, broadcasts were undone, keeping track only of the \
                    nodes near the one that covers. Those beyond were allowed to say anything that \
                    they ever could, at any time. Even with that help, the target is out of reach.",
                basis: "An over-approximation: it holds for any protocol, but can only ever say no.",
            },
            Self::Saturation => Words {
                name: "saturation",
                title: "Saturation",
                how: "The states that two neighbours could ever be in were collected generously, \
                    forgetting how the rest of the network came to help. The target is not among \
                    them even so.",
                basis: "An over-approximation: it holds for any protocol, but can only ever say no.",
            },
            Self::Windows => Words {
                name: "windows",
                title: "Windows on a line",
                how: "Every row of a few adjacent nodes was collected. A row changes by its own \
                    nodes' steps, and by what the next node outside can say in some row that \
                    overlaps it. No row shows the target.",
                basis: "View abstraction (Abdulla, Haziza and Holík, VMCAI 2013): it holds for any \
                    protocol, but can only ever say no.",
            },
            Self::LinkSummaries => Words {
                name: "link-summaries",
                title: "What can be said over a link",
                how: "A small automaton sums up all that the nodes beyond a link can say over it, \
                    and in answer to what. One more node in front of such summaries says nothing \
                    new, so it holds however many nodes there are. Between such summaries, the \
                    target is out of reach.",
                basis: "Induction on the number of nodes beyond a link: it holds for any protocol, \
                    but can only ever say no.",
            },
            Self::ForwardSearch => Words {
                name: "forward-search",
                title: "Search on growing networks",
                how: "Networks of the class were searched one by one, smallest first, until one \
                    covered the target, or none was left that has room for the roles.",
                basis: "A run is its own proof. This search can say no only if finitely many \
                    networks count, as when every role is counted.",
            },
            Self::SmallGraphs => Words {
                name: "small-graphs",
                title: "Every small graph",
                how: "The connected graphs were listed by their number of nodes and then of links, \
                    each shape once, and searched one by one. So one that covers is a smallest.",
                basis: "The semantics, and nothing more. It says nothing of larger graphs.",
            },
            Self::Counters => Words {
                name: "counters",
                title: "Counters with transfers",
                how: "Only the number of tokens in each place matters, and a broadcast moves all \
                    tokens of a place at once. Markings were searched forwards from the start and \
                    backwards from the target, less those that a weighted count of the tokens rules out.",
                basis: "More tokens can do whatever fewer can, so the backward search always ends \
                    (Esparza, Finkel and Mayr, LICS 1999).",
            },
            Self::MachineRun => Words {
                name: "machine-run",
                title: "The machine's own run",
                how: "The protocol covers its target just when the machine halts, so the machine's \
                    runs were searched. If one halts, the head of a line follows it: each \
                    instruction travels down the line to the tail, and the nodes between hold the \
                    counters, one unit each.",
                basis: "The paper's reduction from Minsky machines, which shows that coverability \
                    is undecidable from six phases on graphs, and from four on lines. The variant \
                    with three phases is machine-checked in proofs/, but not published.",
            },
            Self::Portfolio => Words {
                name: "portfolio",
                title: "Several methods in turn",
                how: "Methods that can find a run and methods that can find a proof took turns, and \
                    none came to an end.",
                basis: "",
            },
        }
    }
}

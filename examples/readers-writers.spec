# A Petri net: any number of processes share a file, which
# has room for three readers. A writer takes all three
# permits. Can a reader and a writer be inside together?
vars
  idle reading writing permits

rules
  idle >= 1, permits >= 1 ->
    idle' = idle - 1, permits' = permits - 1, reading' = reading + 1;
  reading >= 1 ->
    reading' = reading - 1, permits' = permits + 1, idle' = idle + 1;
  idle >= 1, permits >= 3 ->
    idle' = idle - 1, permits' = permits - 3, writing' = writing + 1;
  writing >= 1 ->
    writing' = writing - 1, permits' = permits + 3, idle' = idle + 1;

init
  idle >= 1, reading = 0, writing = 0, permits = 3

target
  reading >= 1, writing >= 1

# Customers wait for a loaf. The baker wakes them all at
# once, as Java's notifyAll does, and nobody looks at the
# shelf again. Can two buy the one loaf?
vars
  idle waiting woken buying empty loaf

rules
  idle >= 1 -> idle' = idle - 1, waiting' = waiting + 1;

  # A transfer: all who wait are woken.
  empty >= 1 -> empty' = empty - 1, loaf' = loaf + 1,
    woken' = woken + waiting, waiting' = 0;

  woken >= 1 -> woken' = woken - 1, buying' = buying + 1;

  # A reset: whatever was on the shelf is gone.
  buying >= 1 -> buying' = buying - 1, idle' = idle + 1,
    loaf' = 0, empty' = empty + 1;

init
  idle >= 1, empty = 1, waiting = 0, woken = 0, buying = 0, loaf = 0

target
  buying >= 2

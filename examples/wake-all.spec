# Customers wait for a loaf. The baker wakes them all at
# once, as Java's notifyAll does, and nobody looks at the
# shelf again. Can two reach for the one loaf?
vars
  idle waiting woken reaching empty loaf

rules
  idle >= 1 -> idle' = idle - 1, waiting' = waiting + 1;

  # A transfer: all who wait are woken.
  empty >= 1 -> empty' = empty - 1, loaf' = loaf + 1,
    woken' = woken + waiting, waiting' = 0;

  woken >= 1 -> woken' = woken - 1, reaching' = reaching + 1;

  # A reset: whatever was on the shelf is gone.
  reaching >= 1 -> reaching' = reaching - 1, idle' = idle + 1,
    loaf' = 0, empty' = empty + 1;

init
  idle >= 1, empty = 1, waiting = 0, woken = 0, reaching = 0, loaf = 0

target
  reaching >= 2

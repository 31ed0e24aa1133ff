//! Strongly connected components, by Tarjan's method with an explicit stack.

/// The components that `start` reaches, each listed before every component that reaches it.
pub(crate) fn from(
    size: usize,
    start: usize,
    successors: impl Fn(usize) -> Vec<usize>,
) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const PLACED: usize = usize::MAX;
    // A vertex's number is its height on `open`, and `low` the least number it is known to reach.
    let mut low = vec![UNSEEN; size];
    let (mut open, mut components) = (vec![start], Vec::new());
    low[start] = 1;
    let mut path = vec![(start, 1, successors(start))];
    while let Some((vertex, number, rest)) = path.last_mut() {
        match rest.last().copied() {
            Some(next) if low[next] == UNSEEN => {
                open.push(next);
                low[next] = open.len();
                path.push((next, open.len(), successors(next)));
            }
            Some(next) => {
                low[*vertex] = low[*vertex].min(low[next]);
                rest.pop();
            }
            None => {
                if low[*vertex] == *number {
                    let members = open.split_off(*number - 1);
                    for &member in &members {
                        low[member] = PLACED;
                    }
                    components.push(members);
                }
                path.pop();
            }
        }
    }
    components
}

/// For each of `size` vertices, a number that it shares with just the vertices of its component.
pub(crate) fn numbers(size: usize, successors: impl Fn(usize) -> Vec<usize>) -> Vec<usize> {
    // One more vertex leads to all others.
    let all = |vertex| if vertex == size { (0..size).collect() } else { successors(vertex) };
    let mut numbers = vec![0; size + 1];
    for (number, members) in from(size + 1, size, all).into_iter().enumerate() {
        members.into_iter().for_each(|vertex| numbers[vertex] = number);
    }
    numbers.truncate(size);
    numbers
}

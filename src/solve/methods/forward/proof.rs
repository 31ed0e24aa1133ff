//! The proof that none of finitely many networks has a run: a diagram for each, and for each way to
//! add a node to one, the renumbering that shows it to be in the list.

use hashbrown::HashMap;

use super::graphs::{Graphs, Growth, canonical};
use super::{Engine, goals_on};
use crate::budget::{Meter, Stop};
use crate::check::{Argument, Diagram, Networks};
use crate::model::{Class, Protocol, Scope, Target, Topology};
use crate::solve::methods::fixed;

/// More would not fit a certificate.
const MOST_ARCS: usize = 1_000_000;

/// An engine for all networks of `on` with at most `most` nodes.
pub(super) fn engine<'a>(
    protocol: &'a Protocol,
    target: Target,
    (on, growth, most): (Class, Growth, usize),
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Argument, Stop> + 'a {
    let (networks, renumberings, connected) = (Vec::new(), Vec::new(), growth != Growth::Any);
    let mut list = Networks { on, most, connected, networks, renumberings };
    let (mut graphs, mut size, mut index) = (Graphs::new(on, growth, meter), 1, 0);
    let (mut prover, mut arcs, mut extended) = (None::<Engine<Diagram>>, 0, 0);
    // For each listed shape, its nodes in the canonical order.
    let mut orders = HashMap::new();
    move || {
        while size <= most {
            if most > Scope::MOST_SMALL || arcs > MOST_ARCS {
                return Err(Stop::Size);
            }
            let Some(topology) = graphs.get(size, index)? else {
                (size, index) = (size + 1, 0);
                continue;
            };
            let (form, order) = canonical(&topology, meter)?;
            let diagram = prover.get_or_insert_with(|| {
                let (target, pins) = (goals_on(&target, &topology), vec![None; size]);
                Box::new(fixed::prover(protocol, &target, &topology, &pins, meter))
            })()?;
            arcs += fixed::arcs(&diagram);
            list.networks.push((topology.edges().collect(), diagram));
            orders.insert((size, form), order);
            (prover, index) = (None, index + 1);
        }
        while let Some((edges, diagram)) = list.networks.get(extended) {
            let small = Topology::new(diagram.order.len(), edges.iter().copied());
            let renumbering = |larger: Topology| {
                let (form, order) = canonical(&larger, meter)?;
                let mut numbers = vec![0; order.len()];
                let listed = &orders[&(order.len(), form)];
                order.iter().zip(listed).for_each(|(&node, &number)| numbers[node] = number);
                Ok(numbers)
            };
            let found: Vec<_> =
                extensions(&list, &small).map(renumbering).collect::<Result<_, _>>()?;
            list.renumberings.extend(found);
            extended += 1;
        }
        Ok(Argument::Networks(list.clone()))
    }
}

/// `small` with one more node, in the order that the rule `networks` prescribes for `renumberings`.
fn extensions(list: &Networks, small: &Topology) -> impl Iterator<Item = Topology> {
    let subsets = if small.size() < list.most { 1u32 << small.size() } else { 0 };
    let neighbourhoods = (0..subsets)
        .map(|bits| Vec::from_iter(small.nodes().filter(|node| bits & 1 << node.0 != 0)))
        .filter(|near| !(list.connected && near.is_empty()));
    neighbourhoods.map(|near| small.grown(&near)).filter(|larger| list.on.contains(larger))
}

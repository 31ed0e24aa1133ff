//! From a file's coordinates, in degrees or in any unit of length, to the pixels of a drawing.

use std::f64::consts::PI;

use hashbrown::HashMap;

use crate::formats::Point;

/// The usual distance from a node to the nearest other one, in pixels, after scaling.
const SPACING: f64 = 120.0;
/// The most pixels from one side of a drawing to the other, after scaling.
const WIDEST: f64 = 20_000.0;

/// What a file says about the place of one node. `y` grows downwards.
#[derive(Clone, Copy, Default)]
pub(super) struct Coordinates {
    pub(super) x: Option<f64>,
    pub(super) y: Option<f64>,
    pub(super) longitude: Option<f64>,
    pub(super) latitude: Option<f64>,
}

/// Degrees are used unless other coordinates place over twice as many nodes. Those are kept as they
/// are if they could be pixels, and otherwise scaled. A node without coordinates has no position.
pub(super) fn in_pixels(nodes: &[Coordinates]) -> Vec<Option<Point>> {
    let map = on_a_map(nodes);
    let plane: Vec<_> = nodes.iter().map(|node| Some(Point { x: node.x?, y: node.y? })).collect();
    let geographic = 2 * map.iter().flatten().count() >= plane.iter().flatten().count();
    let mut points = if geographic { map } else { plane };
    let placed: Vec<Point> = points.iter().flatten().copied().collect();
    let range = |axis: fn(&Point) -> f64| {
        let values = placed.iter().map(axis);
        (values.clone().fold(f64::INFINITY, f64::min), values.fold(f64::NEG_INFINITY, f64::max))
    };
    let ((left, right), (top, bottom)) = (range(|point| point.x), range(|point| point.y));
    let spacing = usual_spacing(&placed).unwrap_or(SPACING);
    let near_origin = [left, right, top, bottom].iter().all(|edge| edge.abs() <= WIDEST);
    if geographic || !near_origin || !(SPACING / 2.0..SPACING * 5.0).contains(&spacing) {
        let scale = (SPACING / spacing).min(WIDEST / (right - left).max(bottom - top));
        for point in points.iter_mut().flatten() {
            *point = Point { x: (point.x - left) * scale, y: (point.y - top) * scale };
        }
    }
    separate(&mut points);
    points
}

/// An equirectangular projection with north up, true to shape at the nodes' mean latitude.
fn on_a_map(nodes: &[Coordinates]) -> Vec<Option<Point>> {
    let degrees = |node: &Coordinates| {
        let longitude = node.longitude.filter(|it| it.abs() <= 360.0)?;
        Some((longitude.rem_euclid(360.0), node.latitude.filter(|it| it.abs() <= 90.0)?))
    };
    let (mut longitudes, latitudes): (Vec<f64>, Vec<f64>) =
        nodes.iter().filter_map(degrees).unzip();
    let mean = latitudes.iter().sum::<f64>() / latitudes.len() as f64;
    let narrowing = mean.to_radians().cos().max(0.1);
    // The map is cut at the widest range of longitudes without a node, so a network that spans the
    // Pacific stays in one piece.
    longitudes.sort_unstable_by(f64::total_cmp);
    let gaps = longitudes.iter().zip(longitudes.iter().cycle().skip(1));
    let gaps = gaps.map(|(west, &east)| ((east - west).rem_euclid(360.0), east));
    let left = gaps.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, east)| east);
    let project = |(longitude, latitude): (f64, f64)| Point {
        x: (longitude - left).rem_euclid(360.0) * narrowing,
        y: -latitude,
    };
    nodes.iter().map(|node| degrees(node).map(project)).collect()
}

/// The median, over a sample of the points, of the distance to the nearest point elsewhere.
fn usual_spacing(points: &[Point]) -> Option<f64> {
    const SAMPLE: usize = 300;
    let nearest = |from: &Point| {
        let distances = points.iter().map(|to| (to.x - from.x).hypot(to.y - from.y));
        distances.filter(|&distance| distance > 0.0).min_by(f64::total_cmp)
    };
    let sample = points.iter().step_by(points.len().div_ceil(SAMPLE).max(1));
    let mut distances: Vec<f64> = sample.filter_map(nearest).collect();
    distances.sort_unstable_by(f64::total_cmp);
    distances.get(distances.len() / 2).copied()
}

/// Rounds to whole pixels. Nodes at one place, such as routers in one city, go on a spiral around it.
fn separate(points: &mut [Option<Point>]) {
    let golden_angle = PI * (3.0 - 5f64.sqrt());
    let mut seen = HashMap::<(i32, i32), f64>::new();
    for point in points.iter_mut().flatten() {
        let earlier = seen.entry(point.whole()).or_default();
        let (radius, angle) = (0.75 * SPACING * earlier.sqrt(), golden_angle * *earlier);
        let moved = Point { x: point.x + radius * angle.cos(), y: point.y + radius * angle.sin() };
        let (x, y) = moved.whole();
        *point = Point { x: x.into(), y: y.into() };
        *earlier += 1.0;
    }
}

//! One phase on graphs and trees: broadcast prints, then counter systems.

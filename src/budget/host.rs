//! What the budget needs from the machine or the browser that it runs in.

/// The allocator grows WebAssembly's memory by no more than it needs, and each time costs the host a
/// collection. Asking for a large block and giving it back makes it grow in few, large steps.
#[cfg(target_arch = "wasm32")]
pub(super) fn grow_ahead(held: usize) {
    use std::cell::Cell;
    thread_local!(static ROOM: Cell<usize> = const { Cell::new(1 << 20) });
    if held > ROOM.get() {
        let (mut block, step) = (Vec::<u8>::new(), (held / 2).min(64 << 20));
        ROOM.set(held.saturating_add(step));
        let _ = block.try_reserve_exact(step);
        std::hint::black_box(block);
    }
}

/// Seconds since some fixed moment.
#[cfg(not(target_arch = "wasm32"))]
pub(super) fn now() -> f64 {
    static EPOCH: std::sync::OnceLock<std::time::Instant> = std::sync::OnceLock::new();
    EPOCH.get_or_init(std::time::Instant::now).elapsed().as_secs_f64()
}

/// Seconds since some fixed moment. Pages, workers and Node all have a global `performance`.
#[cfg(target_arch = "wasm32")]
pub(super) fn now() -> f64 {
    use wasm_bindgen::JsCast;
    thread_local! {
        static CLOCK: Option<web_sys::Performance> =
            js_sys::Reflect::get(&js_sys::global(), &"performance".into())
                .ok()
                .filter(|clock| clock.is_object())
                .map(JsCast::unchecked_into);
    }
    CLOCK.with(|clock| clock.as_ref().map_or_else(js_sys::Date::now, web_sys::Performance::now))
        / 1000.0
}

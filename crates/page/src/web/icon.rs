//! Small line drawings, for buttons whose words are out of sight.

use yew::prelude::*;

pub const FILE: &str = "M6 3h8l4 4v14H6zM14 3v4h4";
pub const SHARE: &str = "M12 15V3M8 7l4-4 4 4M5 12v9h14v-9";
pub const TEACH: &str = "M2 9l10-5 10 5-10 5zM6 11v6q6 4 12 0v-6";
pub const MARK: &str = "M4 13l5 5L20 6";
pub const SETTINGS: &str = "M4 7h16M4 17h16M9 4v6M15 14v6";
pub const HELP: &str = "M8 8a4 4 0 1 1 6.5 3.1Q12 12.5 12 15M12 19v.5";
pub const PRESENT: &str = "M3 4h18v12H3zM12 16v4M8 20h8";
pub const MAXIMISE: &str = "M5 10V5h5M19 14v5h-5M5 5l5 5M19 19l-5-5";
pub const RESTORE: &str = "M10 5v5H5M14 19v-5h5M10 10L4 4M14 14l6 6";

pub fn view(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={path} /></svg> }
}

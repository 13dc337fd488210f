//! The stability map, one square for each law. It can be drawn while it is still coarse.

mod colours;
mod picture;
mod view;
mod words;

pub use view::MapView;
pub use words::CellReport;

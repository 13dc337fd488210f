//! Everything that reads runs: verdicts, tables, the stability map and the safe gain.

mod decay;
pub(crate) mod gain;
pub(crate) mod judge;
pub(crate) mod map;
pub(crate) mod table;
pub(crate) mod verdict;
pub(crate) mod words;

mod edge_lists;
mod formats;
mod support;
mod weights;
mod written;

//! The table of operations, which drives the command, the plugins and `contact_run`.
//!
//! A row describes one [`Operation`]: its name, its [parameters](Parameter), the [keys](Key) of its result, its help and
//! its examples. Arguments and results are [`Value`]s, which describe themselves. So a front converts values, and
//! knows no operation. An argument may be a text, or an object that the front has converted.
//!
//! ```
//! use contact::operations::{Call, Operation, Value};
//!
//! let genus = Operation::named("genus")?;
//! let answer = Call::new(genus).with("field", "GF(2)").with("f", "x^3*y + y^3 + x").run()?;
//! assert!(matches!(answer.value.get("genus"), Some(Value::Integer(3))));
//! # Ok::<(), contact::Error>(())
//! ```

mod arguments;
mod call;
mod cluster_picture;
mod description;
mod diagram;
mod dual_graph;
mod names;
mod place;
mod plane;
mod point;
mod radicals;
mod reply;
mod rows;
mod selection;
mod value;
mod whole_curve;

pub use call::{Answer, Call};
pub use description::{Audience, Domain, Example, Key, Kind, Operation, Parameter};
pub use reply::Phase;
pub use value::{Form, Formula, Role, Value, Variable};

use crate::control::{Result, bail};

impl Operation {
    /// All operations, in the order of the command's help.
    pub fn all() -> &'static [&'static Self] {
        rows::TABLE
    }

    /// The operation with a name, such as `integral-basis`.
    pub fn named(name: &str) -> Result<&'static Self> {
        match Self::all().iter().find(|operation| operation.name == name) {
            Some(operation) => Ok(operation),
            None => bail!(Invalid, "there is no operation {name:?}"),
        }
    }
}

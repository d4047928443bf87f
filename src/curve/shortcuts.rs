//! The ways around the general algorithm. Each proves its own answer, and tests hold it to the general one.

/// A way to an answer that serves only some curves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shortcut {
    /// The singular points of a sparse curve, without the discriminant.
    Elimination,
    /// Over a number field, the repeated part of the discriminant from its image.
    OnePrime,
    /// The repeated roots of the discriminant at which a second polar misses the curve.
    SmoothPart,
    /// The fibres with one double point, from the first subresultant.
    DoublePoints,
    /// Over a number field, the genus from a prime of good reduction.
    GoodReduction,
    /// The closure at nodes and simple cusps, from gcds in the fibre.
    Nodes,
    /// Irreducibility by Eisenstein's criterion.
    Eisenstein,
    /// The places at the smooth points of a fibre.
    SmoothFibre,
}

#[cfg(not(test))]
impl Shortcut {
    /// Whether the shortcut is tried. `pays` says whether it is expected to save time.
    pub fn is_tried(self, pays: bool) -> bool {
        pays
    }

    /// Notes that the shortcut has served.
    pub fn note_use(self) {}
}

#[cfg(test)]
pub use testing::with_only;

#[cfg(test)]
mod testing {
    use std::cell::Cell;

    use super::Shortcut;

    #[derive(Clone, Copy)]
    struct Trial {
        only: Option<Shortcut>,
        has_served: bool,
    }

    thread_local! {
        static TRIAL: Cell<Option<Trial>> = const { Cell::new(None) };
    }

    impl Shortcut {
        pub fn is_tried(self, pays: bool) -> bool {
            TRIAL.get().map_or(pays, |trial| trial.only == Some(self))
        }

        pub fn note_use(self) {
            TRIAL.set(
                TRIAL.get().map(|trial| Trial { has_served: trial.has_served || trial.only == Some(self), ..trial }),
            );
        }
    }

    /// The value of `body` with all shortcuts off but one, which is tried whatever it costs, and whether that one served.
    pub fn with_only<T>(only: Option<Shortcut>, body: impl FnOnce() -> T) -> (T, bool) {
        TRIAL.set(Some(Trial { only, has_served: false }));
        let value = body();
        (value, TRIAL.take().is_some_and(|trial| trial.has_served))
    }
}

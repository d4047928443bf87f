//! Cluster pictures, against the discriminant and against pictures that are known.

use contact::ErrorKind::Invalid;
use contact::{ClusterOrbit, Field, LocalField, LocalPolynomial, Rational64};

use crate::operations::{call, selected};
use crate::plane_curves::{plane, singular_curve};
use crate::support::{assert_refused, seeds, unless_invalid};

/// The sum of the valuations of the differences of the ordered pairs of roots in a cluster.
fn sum_of_distances(orbits: &[ClusterOrbit], index: usize) -> Rational64 {
    let ClusterOrbit { size, depth: Some(depth), children, .. } = &orbits[index] else { return 0.into() };
    let of_child = |&child: &usize| {
        let own = &orbits[child];
        assert!(own.depth.is_none_or(|inner| inner > *depth));
        (sum_of_distances(orbits, child) + depth * (own.size * (size - own.size)) as i64) * own.copies as i64
    };
    assert_eq!(children.iter().map(|&child| orbits[child].size * orbits[child].copies).sum::<usize>(), *size);
    children.iter().map(of_child).sum()
}

#[test]
fn the_distances_add_up_to_the_order_of_the_discriminant() {
    let mut count = 0;
    for name in ["GF(2)", "GF(3)", "GF(4)", "Q"] {
        let field: Field = name.parse().unwrap();
        for mut rng in seeds(60) {
            let f = plane(&field, &singular_curve(&field, &mut rng, 8));
            let local = LocalPolynomial::new(&LocalField::laurent(&field), &f, &[]).unwrap();
            let Some(orbits) = unless_invalid(local.factor(0).and_then(|factors| factors.clusters())) else { continue };
            let valuations = local.valuations();
            let of_leading = valuations.last().unwrap().unwrap() * (2 * valuations.len() as i64 - 4);
            let order = f.discriminant().unwrap().terms().map(|(row, _)| row[row.len() - 2]).min().unwrap();
            assert_eq!(sum_of_distances(&orbits, 0), (order - of_leading).into(), "{f:?}");
            count += 1;
        }
    }
    assert!(count > 150, "{count}");
}

#[test]
fn wild_roots_have_their_known_distances() {
    // The distances of the 2^k-th roots of 2 are 1/2^k more than those of the roots of unity.
    for (field, f, picture) in [
        ("Qp(2)", "y^4 - 2", "((* *)_1/2 (* *)_1/2)_3/4"),
        ("Qp(3)", "y^9 - 1", "((* * *)_1/3 (* * *)_1/3 (* * *)_1/3)_1/6"),
        ("Qp(5)", "(5*y - 1)*(y^2 - 125)", "((* *)_5/2 *)_-1"),
        ("GF(2)", "y^2 + x*y + x", "(* *)_1"),
        ("GF(2)", "y^2 + x*y", "(* *)_1"),
        ("Q", "y^3 - x*y", "(* * *)_1/2"),
        ("Q", "y*(y - 1)*(y - x)", "((* *)_1 *)_0"),
    ] {
        let answer = call("clusters", &[("field", field), ("f", f)]).for_people().run().unwrap();
        assert_eq!(crate::operations::shown(answer.value.get("result").unwrap()), picture, "{f}");
    }
    assert_eq!(selected(call("clusters", &[("f", "y^3 - x"), ("svg", "")]), "svg").matches("<circle").count(), 3);
    assert_refused(call("clusters", &[("field", "GF(3)"), ("f", "y^3 - x")]).run(), Invalid, "inseparable");
    assert_refused(call("clusters", &[("f", "y^2 - x + O(x^9)")]).run(), Invalid, "exact");
}

//! The cuts of a tower into runs that the model expects to be the fastest.
//!
//! A local search finds them. It can stop at cuts that no single move improves, so work that repays it tries every plan of
//! a few runs too.

use super::{CostModel, Sketch};

/// The nanoseconds of a search, over the square of the height.
const SEARCH: f64 = 1500.0;
/// Work of less than this many times a search is not worth one.
const WORK_PER_SEARCH: f64 = 10.0;
/// A move must lower the time to less than this share.
const IMPROVEMENT: f64 = 0.999;
/// No second search starts from cuts that are this many times as slow as those that the first has found.
const HOPELESS: f64 = 2.0;
/// The most runs of a plan in the search through all of them.
const FEW_RUNS: usize = 4;
/// The nanoseconds to judge one plan, over the height.
const PLAN: f64 = 250.0;

impl CostModel<'_> {
    /// Whether work of this time for each use could repay a search for cuts.
    fn worth_searching(&self, time: f64) -> bool {
        time * self.workload.uses > WORK_PER_SEARCH * SEARCH * (self.levels.len() as f64).powi(2)
    }

    /// The ways to make one run of these levels.
    fn sketches(&self, start: usize, end: usize) -> impl Iterator<Item = Sketch> + Clone + use<> {
        let closed = |end: usize| end == 0 || !self.levels[end - 1].carries;
        let second = self.crossing || !(start + 1..end).any(closed);
        let first = end > start + 1 && end < self.first_type_limit && closed(start) && closed(end);
        let allowed = [(false, second), (true, first)].into_iter().filter(|&(_, allowed)| allowed);
        allowed.map(move |(first_type, _)| Sketch { start, end, first_type })
    }

    /// Recuts one run or two neighbours into one or two, as long as that helps.
    fn improved(&self, mut runs: Vec<Sketch>) -> (Vec<Sketch>, f64) {
        let mut least = self.flattened(&runs).per_use(self.workload.uses);
        loop {
            let mut best = None;
            let mut consider = |at: usize, count: usize, replacement: &[Sketch]| {
                let other = [&runs[..at], replacement, &runs[at + count..]].concat();
                let cost = self.flattened(&other).per_use(self.workload.uses);
                if cost < IMPROVEMENT * least {
                    least = cost;
                    best = Some(other);
                }
            };
            for (at, count) in
                (0..runs.len()).flat_map(|at| [(at, 1), (at, 2)]).filter(|(at, count)| at + count <= runs.len())
            {
                let start = runs[at].start;
                let end = runs[at + count - 1].end;
                self.sketches(start, end).for_each(|whole| consider(at, count, &[whole]));
                for cut in (start + 1..end).filter(|cut| count == 1 || cut.abs_diff(runs[at].end) == 1) {
                    for lower in self.sketches(start, cut) {
                        self.sketches(cut, end).for_each(|upper| consider(at, count, &[lower, upper]));
                    }
                }
            }
            match best {
                Some(better) => runs = better,
                None => return (runs, least),
            }
        }
    }

    /// Replaces `best` by each faster plan that begins with `runs`, and has a few in all.
    fn try_continuations(&self, runs: &mut Vec<Sketch>, best: &mut (Vec<Sketch>, f64)) {
        let height = self.levels.len();
        let start = runs.last().map_or(0, |run| run.end);
        if start == height {
            let cost = self.flattened(runs).per_use(self.workload.uses);
            if cost < best.1 {
                *best = (runs.clone(), cost);
            }
            return;
        }
        let first_end = if runs.len() + 1 == FEW_RUNS { height } else { start + 1 };
        for run in (first_end..=height).flat_map(|end| self.sketches(start, end)) {
            runs.push(run);
            self.try_continuations(runs, best);
            runs.pop();
        }
    }

    /// The cheapest runs that are worth looking for, if another method takes the time `rival` for each use.
    pub fn best_sketch(&self, rival: f64) -> Vec<Sketch> {
        let mut best = self.searched_locally(rival);
        let height = self.levels.len() as f64;
        let plans = height.powi(FEW_RUNS as i32 - 1) / 6.0;
        let work = best.1.min(rival) * self.workload.uses;
        if best.1 < HOPELESS * rival && work > 3.0 * WORK_PER_SEARCH * plans * PLAN * height {
            self.try_continuations(&mut Vec::new(), &mut best);
        }
        best.0
    }

    /// The cheapest runs that a local search finds, from the fewest runs and from the most, and their time.
    fn searched_locally(&self, rival: f64) -> (Vec<Sketch>, f64) {
        let height = self.levels.len();
        let cut_at = |is_cut: &dyn Fn(usize) -> bool| {
            let cuts: Vec<_> = (0..=height).filter(|&end| end == 0 || end == height || is_cut(end)).collect();
            cuts.windows(2).map(|ends| Sketch { start: ends[0], end: ends[1], first_type: false }).collect::<Vec<_>>()
        };
        let cost = |runs: &[Sketch]| self.flattened(runs).per_use(self.workload.uses);
        let few = cut_at(&|end| !self.crossing && !self.levels[end - 1].carries);
        let many = cut_at(&|_| true);
        let of_few = cost(&few);
        let of_many = cost(&many);
        if !self.worth_searching(of_few.min(of_many).min(rival)) {
            return if of_few < of_many { (few, of_few) } else { (many, of_many) };
        }
        let (few, of_few) = self.improved(few);
        if few == many || of_many > HOPELESS * of_few {
            return (few, of_few);
        }
        let (many, of_many) = self.improved(many);
        if of_many < of_few { (many, of_many) } else { (few, of_few) }
    }
}

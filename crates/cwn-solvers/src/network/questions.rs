//! A network with its objects, and what it can be asked.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::graph::{Graph, Place, Spot, check_cost};
use super::paths::{Allowed, Paths};
use super::scan::List;
use crate::budget::Budget;
use crate::engine::decision::decide;
use crate::engine::{self, Context, Sites, fewest_centers, most_weight, smallest_radius};
use crate::error::{check_count, check_radius, check_size};
use crate::metric::Scan;
use crate::set_cover::Problem;
use crate::{Cover, Coverage, Error, Options, Solution, Weights};

/// Edges with costs, the objects on them, and where centers may stand.
///
/// Each question is its namesake in the plane. The [`Options`] give the limits and a quota, but no places.
/// No table of all pairs is built: a search costs a shortest-path tree of one radius for each object of the
/// working set. It is quickest if near vertices have near numbers.
///
/// An object with no path to any center is assigned the first. Where that may not be, the error is
/// [`Error::Unconnected`].
#[derive(Clone, Debug)]
pub struct Network {
    graph: Arc<Graph>,
    objects: Arc<[Spot]>,
    allowed: Allowed,
    existing: Arc<[Spot]>,
    input_rounding: f64,
}

impl Network {
    /// Each edge is two vertices and a cost, and runs both ways. Loops and parallel edges are fine.
    /// Centers may stand at any point of any edge.
    pub fn new(
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
        objects: impl IntoIterator<Item = Place>,
    ) -> Result<Self, Error> {
        let graph = Graph::two_way(edges.into_iter())?;
        Ok(Self {
            objects: graph.spots(objects)?.into(),
            graph: graph.into(),
            allowed: Allowed::Anywhere,
            existing: Arc::new([]),
            input_rounding: 0.0,
        })
    }

    /// Each entry is a site, an object and the cost between them. A pair without one is out of reach. Answers
    /// give the [`sites`](Solution::sites), and `Place::new(site, 0.0)` stands for one.
    pub fn of_costs(
        site_count: usize,
        object_count: usize,
        costs: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        let arc = |(index, (site, object, cost)): (usize, (usize, usize, f64))| match site
            < site_count
            && object < object_count
        {
            true => Ok((site as u32, (site_count + object) as u32, check_cost(cost, index)?)),
            false => Err(Error::Cost(index)),
        };
        let arcs: Vec<(u32, u32, f64)> =
            costs.into_iter().enumerate().map(arc).collect::<Result<_, _>>()?;
        let graph = Graph::one_way(site_count + object_count, &arcs);
        let spots: Vec<Spot> =
            (0..graph.edges.len() as u32).map(|edge| graph.spot(edge, 0.0)).collect();
        let (sites, objects) = spots.split_at(site_count);
        Ok(Self {
            graph: graph.into(),
            objects: objects.into(),
            allowed: Allowed::Sites(sites.into()),
            existing: Arc::new([]),
            input_rounding: 0.0,
        })
    }

    /// Allows centers only at these places, in place of any earlier limit.
    pub fn sites(self, places: impl IntoIterator<Item = Place>) -> Result<Self, Error> {
        Ok(Self { allowed: Allowed::Sites(self.graph.spots(places)?.into()), ..self })
    }

    /// Allows centers only between two fractions of each of these edges, in place of any earlier limit.
    pub fn within(
        self,
        stretches: impl IntoIterator<Item = (usize, [f64; 2])>,
    ) -> Result<Self, Error> {
        let stretch = |(index, (edge, fractions)): (usize, (usize, [f64; 2]))| {
            let ends = self
                .graph
                .spots(fractions.map(|it| Place::new(edge, it)))
                .ok()
                .filter(|_| self.graph.is_two_way());
            let [one, other] = ends.map(|it| [it[0], it[1]]).ok_or(Error::Place(index))?;
            Ok(if one.fraction <= other.fraction { [one, other] } else { [other, one] })
        };
        let mut stretches: Vec<[Spot; 2]> =
            stretches.into_iter().enumerate().map(stretch).collect::<Result<_, Error>>()?;
        stretches.sort_by_key(|it| it[0].edge);
        Ok(Self { allowed: Allowed::Stretches(stretches.into()), ..self })
    }

    /// Lets these places serve as centers at no cost.
    pub fn existing(self, places: impl IntoIterator<Item = Place>) -> Result<Self, Error> {
        Ok(Self { existing: self.graph.spots(places)?.into(), ..self })
    }

    /// Says that a distance may be off by this much, as one between rounded coordinates is. Ties are kept up
    /// to that.
    #[must_use]
    pub fn rounded_by(self, rounding: f64) -> Self {
        Self { input_rounding: rounding.max(0.0), ..self }
    }

    /// Distances that differ by less cannot be told apart. An edge with a wild cost has no say in it.
    pub fn resolution(&self) -> f64 {
        256.0 * f64::EPSILON * self.graph.magnitude + 16.0 * self.input_rounding
    }

    /// With these objects alone, such as those of a witness.
    ///
    /// # Panics
    /// If an index is out of range.
    #[must_use]
    pub fn among(&self, objects: &[usize]) -> Self {
        Self {
            objects: objects.iter().map(|&object| self.objects[object]).collect(),
            ..self.clone()
        }
    }

    /// See [`solve`](crate::solve).
    pub fn solve(&self, k: usize, options: &Options) -> Result<Solution<Place>, Error> {
        check_count(k.max(self.existing.len()))?;
        self.run(options, |context| {
            connected(
                context.conclude(smallest_radius::search(context, k, Vec::new()), k, None)?,
                k,
                context,
            )
        })
    }

    /// See [`sweep`](crate::sweep).
    pub fn sweep(
        &self,
        ks: RangeInclusive<usize>,
        options: &Options,
    ) -> Result<Vec<Solution<Place>>, Error> {
        check_count(self.existing.len().max(*ks.start()))?;
        let ks: Vec<usize> = ks.collect();
        self.run(options, |context| {
            engine::sweep::search(context, &ks, Vec::new())?
                .into_iter()
                .zip(&ks)
                .map(|(it, &k)| connected(it, k, context))
                .collect()
        })
    }

    /// See [`cover`](crate::cover). The radius of an [`Error::OutOfReach`] is infinite if none works.
    pub fn cover(&self, radius: f64, options: &Options) -> Result<Cover<Place>, Error> {
        self.run_at(radius, options, |context, radius| {
            match fewest_centers::search(context, radius, Vec::new()) {
                Ok(found) => Ok(context
                    .conclude_cover(&found, Some(radius))
                    .with_centers(|it, _| context.metric.place(&it))),
                Err(Error::OutOfReach { objects, radius }) if radius >= context.metric.far => {
                    Err(Error::OutOfReach { objects, radius: f64::INFINITY })
                }
                Err(error) => Err(error),
            }
        })
    }

    /// See [`maxcover`](crate::maxcover).
    pub fn maxcover(
        &self,
        weights: &Weights,
        k: usize,
        radius: f64,
        options: &Options,
    ) -> Result<Coverage<Place>, Error> {
        Ok(self.sweep_maxcover(weights, k..=k, radius, options)?.remove(0))
    }

    /// See [`sweep_maxcover`](crate::sweep_maxcover).
    pub fn sweep_maxcover(
        &self,
        weights: &Weights,
        ks: RangeInclusive<usize>,
        radius: f64,
        options: &Options,
    ) -> Result<Vec<Coverage<Place>>, Error> {
        self.run_at(radius, options, |context, radius| {
            let all = most_weight::sweep(context, weights, ks, radius, Vec::new())?;
            Ok(all
                .into_iter()
                .map(|it| it.with_centers(|it, _| context.metric.place(&it)))
                .collect())
        })
    }

    /// Whether it is proven that no `k` centers do within `radius`. `None` if a limit ends the search first.
    pub fn refutes(&self, k: usize, radius: f64, options: &Options) -> Result<Option<bool>, Error> {
        self.run_at(radius, options, |context, radius| {
            Ok(decide(context, k, radius, Vec::new()).is_refutation())
        })
    }

    /// See [`Problem::at_radius`].
    pub fn problem_at_radius(&self, radius: f64, options: &Options) -> Result<Problem, Error> {
        self.run_at(radius, options, |context, radius| context.cover_problem(radius))
    }

    /// A larger radius than any path has must still not reach where there is none.
    fn run_at<T: Send>(
        &self,
        radius: f64,
        options: &Options,
        search: impl FnOnce(Context<'_, Paths<'_>>, f64) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let radius = check_radius(radius)?;
        self.run(options, |context| search(context, radius.min(context.metric.far / 2.0)))
    }

    fn run<T: Send>(
        &self,
        options: &Options,
        search: impl FnOnce(Context<'_, Paths<'_>>) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        check_size(self.objects.len(), 0.0)?;
        options.clone().quota(None).check_unsited()?;
        options.check_weights(self.objects.len())?;
        let given: Option<&Arc<[Spot]>> = match &self.allowed {
            Allowed::Sites(sites) if sites.is_empty() => return Err(Error::NoPlaces),
            Allowed::Stretches(stretches) if stretches.is_empty() => return Err(Error::NoPlaces),
            Allowed::Sites(sites) => Some(sites),
            _ => None,
        };
        let access = given
            .iter()
            .flat_map(|it| it.iter())
            .chain(&*self.existing)
            .map(|it| it.access)
            .fold(0.0, f64::max);
        Budget::run(options, |budget| {
            let metric = &Paths::new(
                &self.graph,
                &self.objects,
                &self.allowed,
                [access, self.input_rounding],
                budget,
            );
            let scan = &List::of(metric, &(0..self.objects.len() as u32).collect::<Vec<u32>>());
            let sites = given.map(|it| Sites::new(metric, it.clone(), it.to_vec()));
            search(Context::asked(metric, scan, sites.as_ref(), &self.existing, budget, options))
        })
    }
}

fn connected(
    solution: Solution<Spot>,
    k: usize,
    context: Context<'_, Paths<'_>>,
) -> Result<Solution<Place>, Error> {
    if solution.radius >= context.metric.far {
        let is_proven = solution.lower_bound > context.metric.far / 2.0;
        return Err(Error::Unconnected {
            k,
            witness: if is_proven { solution.witness } else { Vec::new() },
        });
    }
    Ok(solution.with_centers(|it, _| context.metric.place(&it)))
}

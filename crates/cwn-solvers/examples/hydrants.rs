//! Places the fewest hydrants on two streets, beside one that exists, and shows the search's progress.

use cwn_solvers::{Objects, Options, Shape, cover};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let house = |x: i32, y: i32| Shape::polygon([(x, y), (x + 12, y), (x + 12, y + 9), (x, y + 9)]);
    let houses =
        Objects::from_shapes((0..40).map(|at| house(at / 2 * 23, 15 + at % 2 * 70 + at % 7)))?;
    let streets = Objects::from_shapes([0, 110].map(|y| Shape::segment((0, y), (460, y))))?;
    let options =
        Options::new().within(streets).existing([(0, 0)]).on_progress(|it| println!("{it:?}"));
    let hydrants = cover(&houses, 60.0, &options)?;
    println!("{:.1?}, optimal: {}", hydrants.centers, hydrants.is_optimal());
    Ok(())
}

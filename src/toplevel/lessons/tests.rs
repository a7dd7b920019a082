use super::{Lesson, find};

#[test]
fn a_lesson_is_found_by_number_name_prefix_or_part() {
    let lessons = ["01-min", "02-minimization", "10-table-filling", "extra"]
        .map(|name| Lesson { name, text: "" });
    let found = |wanted| find(&lessons, wanted).iter().map(|l| l.name).collect::<Vec<_>>();
    assert_eq!(found("1"), ["01-min"]);
    assert_eq!(found("02"), ["02-minimization"]);
    assert_eq!(found("min"), ["01-min"]);
    assert_eq!(found("mi"), ["01-min", "02-minimization"]);
    assert_eq!(found("10-table-filling.sess"), ["10-table-filling"]);
    assert_eq!(found("Table Filling"), ["10-table-filling"]);
    assert_eq!(found("filling"), ["10-table-filling"]);
    assert_eq!(found("extra"), ["extra"]);
    assert_eq!(found("table.sess"), [""; 0]);
    assert_eq!(found("0"), [""; 0]);
    assert_eq!(found("pumping"), [""; 0]);
}

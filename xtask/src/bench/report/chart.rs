//! The README's chart: the speed-up of each slice job, and the flash of this crate and of the baseline.

use crate::bench::parts::slices::JobSummary;
use crate::bench::table::number;

const WIDTH: f64 = 900.0;
const TOP: f64 = 58.0;
const ROW_HEIGHT: f64 = 22.0;
const LABELS_END: f64 = 215.0;
const SPEED_UP_LEFT: f64 = 225.0;
const SPEED_UP_WIDTH: f64 = 220.0;
const BASELINE_LEFT: f64 = 500.0;
const FLASH_LEFT: f64 = 660.0;
const FLASH_WIDTH: f64 = 140.0;
/// Two of Okabe and Ito's colours, which colour-blind readers can tell apart.
const OURS: &str = "#0072b2";
const BASELINE: &str = "#e69f00";

struct Svg(String);

impl Svg {
    /// `y` is the middle of the line.
    fn text(&mut self, x: f64, y: f64, style: &str, words: &str) {
        let words = words.replace('`', "").replace('&', "&amp;");
        let (y, words) = (y + 4.5, words.replace('<', "&lt;"));
        self.0 += &format!("<text x=\"{x:.1}\" y=\"{y}\" {style}>{words}</text>\n");
    }

    /// `y` is the middle of the bar.
    fn bar(&mut self, x: f64, y: f64, [width, height]: [f64; 2], fill: &str) {
        self.0 += &format!(
            "<rect x=\"{x:.1}\" y=\"{}\" width=\"{width:.1}\" height=\"{height}\" fill=\"{fill}\"/>\n",
            y - height / 2.0
        );
    }

    fn headings(&mut self) {
        let bold = r#"font-weight="bold""#;
        self.text(SPEED_UP_LEFT, 20.0, bold, "Speed-up in cycles");
        self.text(
            SPEED_UP_LEFT,
            40.0,
            "",
            "right of the line, static_sorter! is faster",
        );
        self.text(BASELINE_LEFT, 20.0, bold, "Baseline");
        self.text(FLASH_LEFT, 20.0, bold, "Bytes of flash");
        for (x, fill, name) in [(0.0, OURS, "static_sorter!"), (120.0, BASELINE, "baseline")] {
            self.bar(FLASH_LEFT + x, 40.0, [10.0, 10.0], fill);
            self.text(FLASH_LEFT + x + 15.0, 40.0, "", name);
        }
    }
}

pub fn draw(jobs: &[JobSummary]) -> String {
    let rows_height = ROW_HEIGHT * jobs.len() as f64;
    let height = TOP + rows_height + 8.0;
    let mut svg = Svg(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="13" fill="#222">
<title>static_sorter! against the baseline on a Cortex-M3: cycles and flash for each job</title>
<rect width="100%" height="100%" fill="white"/>
"##
    ));
    svg.headings();
    let speed_up_scale = SPEED_UP_WIDTH / jobs.iter().map(JobSummary::speed_up).fold(1.0, f64::max);
    let max_flash = jobs.iter().map(|job| job.flash.max(job.baseline_flash));
    let flash_scale = FLASH_WIDTH / max_flash.fold(1, u64::max) as f64;
    for (row, job) in jobs.iter().enumerate() {
        let y = TOP + ROW_HEIGHT * (row as f64 + 0.5);
        if row % 2 == 0 {
            svg.bar(0.0, y, [WIDTH, ROW_HEIGHT], "#f3f3f3");
        }
        svg.text(LABELS_END, y, r#"text-anchor="end""#, &job.name);

        let speed_up = job.speed_up();
        svg.bar(SPEED_UP_LEFT, y, [speed_up * speed_up_scale, 12.0], OURS);
        let end = SPEED_UP_LEFT + speed_up.max(1.0) * speed_up_scale;
        svg.text(end + 6.0, y, "", &number(speed_up));
        svg.text(BASELINE_LEFT, y, "", job.baseline);

        let [ours, baseline] =
            [job.flash, job.baseline_flash].map(|bytes| bytes as f64 * flash_scale);
        svg.bar(FLASH_LEFT, y - 4.0, [ours, 7.0], OURS);
        svg.bar(FLASH_LEFT, y + 4.0, [baseline, 7.0], BASELINE);
        let bytes = format!("{} / {}", job.flash, job.baseline_flash);
        svg.text(FLASH_LEFT + ours.max(baseline) + 6.0, y, "", &bytes);
    }
    let middle = TOP + rows_height / 2.0;
    svg.bar(
        SPEED_UP_LEFT + speed_up_scale,
        middle,
        [1.0, rows_height],
        "#222",
    );
    svg.0 + "</svg>\n"
}

//! The report in headless Chromium, where that is installed.

use crate::claims::SCENARIO;
use crate::support::{Scratch, installed};
use std::process::Command;

/// Blocks every request, and so makes each one an event that the probe can see.
const POLICY: &str = "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; \
                      style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:\">";

#[derive(serde::Deserialize)]
struct Findings {
    faults: Vec<String>,
    files: Vec<String>,
    figures: usize,
}

fn probe(chromium: &str, scratch: &Scratch, page: &str) -> Findings {
    let head = format!("<head>{POLICY}<script>{}</script>", include_str!("probe.js"));
    scratch.write("plots/s/probed.html", page.replacen("<head>", &head, 1));
    scratch.write("plots/s/phone.html", include_str!("phone.html"));
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let profile = tempfile::tempdir().unwrap();
    let output = Command::new(chromium)
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(["--virtual-time-budget=20000", "--dump-dom"])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", profile.path().display()))
        .arg(format!("file://{}", scratch.path("plots/s/phone.html").display()))
        .output()
        .unwrap();
    let dom = String::from_utf8_lossy(&output.stdout);
    let json = dom.split_once("<pre>").and_then(|(_, rest)| rest.split_once("</pre>"));
    let findings = json.and_then(|(json, _)| serde_json::from_str(json).ok());
    findings.unwrap_or_else(|| panic!("{dom}\n{}", String::from_utf8_lossy(&output.stderr)))
}

#[test]
fn the_report_is_whole_offline_and_fits_a_phone() {
    let Some(chromium) = installed(&["chromium", "chromium-browser", "google-chrome"]) else {
        return;
    };
    let scratch = Scratch::new();
    scratch.write("s.yaml", SCENARIO).run("run s.yaml").exits(0);
    let page = scratch.read("plots/s/index.html");

    let findings = probe(chromium, &scratch, &page);
    assert_eq!(findings.faults, [""; 0]);
    assert!(findings.figures >= 8 && findings.files.len() >= 2 * findings.figures);
    for file in findings.files {
        assert!(scratch.path("plots/s").join(&file).is_file(), "{file}");
    }

    let damage = "<img src=a.png><a href=#b></a><a href=c.svg></a><p style=width:900px>wide</body>";
    let faults = probe(chromium, &scratch, &page.replace("</body>", damage)).faults.join("\n");
    for fault in ["request", "broken link", "broken image", "too wide"] {
        assert!(faults.contains(fault), "the probe missed a {fault}: {faults}");
    }
}

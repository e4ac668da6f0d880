//! The web page in headless Chromium, which `cargo xtask ci` needs and `cargo test` does not.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use crate::{Desk, number};

const MARKUP: &str = "</script><img src=x onerror=alert(1)><!-- &amp; <b>Inn</b>";

/// Speaks the DevTools protocol through a pipe.
struct Browser {
    process: Child,
    messages: Receiver<Value>,
    session: Option<Value>,
    events: Vec<Value>,
}

impl Browser {
    fn showing(desk: &Desk, page: &str) -> Self {
        // Chromium refuses its sandbox to root, and takes the pipe as descriptors 3 and 4.
        let start = r#"[ "$(id -u)" = 0 ] && set -- --no-sandbox "$@"
            exec "${CWN_BROWSER:-chromium}" "$@" 3<&0 4>&1 >/dev/null"#;
        let flags = "--headless --remote-debugging-pipe --window-size=1000,800 --disable-gpu --disable-quic \
            --no-first-run --disable-background-networking --disable-component-update --disable-sync";
        let mut process = Command::new("sh")
            .args(["-c", start, "sh"])
            .args(flags.split(' '))
            .arg(format!("--user-data-dir={}", desk.path("profile").display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let (answers, (sender, messages)) =
            (BufReader::new(process.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            answers
                .split(0)
                .map_while(Result::ok)
                .try_for_each(|it| sender.send(serde_json::from_slice(&it).unwrap()))
        });
        let mut browser = Self { process, messages, session: None, events: Vec::new() };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attached = browser.call(
            "Target.attachToTarget",
            json!({"targetId": target["targetId"], "flatten": true}),
        );
        browser.session = Some(attached["sessionId"].clone());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser
            .call("Page.navigate", json!({"url": format!("file://{}", desk.path(page).display())}));
        while !browser.events.iter().any(|it| it["method"] == "Page.loadEventFired") {
            let event = browser.next();
            browser.events.push(event);
        }
        browser
    }

    fn next(&self) -> Value {
        self.messages
            .recv_timeout(Duration::from_secs(120))
            .expect("chromium, or CWN_BROWSER, answers")
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        let mut request = json!({"id": 1, "method": method, "params": params});
        self.session.iter().for_each(|it| request["sessionId"] = it.clone());
        write!(self.process.stdin.as_ref().unwrap(), "{request}\0").unwrap();
        loop {
            match self.next() {
                answer if answer["id"] == 1 => {
                    assert!(
                        answer["error"].is_null() && answer["result"]["exceptionDetails"].is_null(),
                        "{answer}"
                    );
                    return answer["result"].clone();
                }
                event => self.events.push(event),
            }
        }
    }

    /// Once the map is painted.
    fn value(&mut self, expression: &str) -> Value {
        let expression = format!(
            "(async () => {{ do await new Promise(requestAnimationFrame);
                while (canvas.getAttribute('aria-busy') !== 'false'); return {expression}; }})()"
        );
        let params = json!({"expression": expression, "awaitPromise": true, "returnByValue": true});
        self.call("Runtime.evaluate", params)["result"]["value"].clone()
    }

    /// Where a point of the data is in the window.
    fn spot(&mut self, place: &str) -> [f64; 2] {
        let spot =
            self.value(&format!("[...onScreen({place}), canvas.getBoundingClientRect().top]"));
        [number(&spot[0]), number(&spot[1]) + number(&spot[2])]
    }

    fn mouse(&mut self, kind: &str, [x, y]: [f64; 2]) {
        let button = if matches!(kind, "mousePressed" | "mouseReleased") { "left" } else { "none" };
        let event = json!({"type": kind, "x": x, "y": y, "button": button, "clickCount": 1, "deltaX": 0, "deltaY": -400});
        self.call("Input.dispatchMouseEvent", event);
    }

    /// Errors, dialogs, and requests for anything but the page.
    fn complaints(&self) -> Vec<&Value> {
        let is_complaint = |event: &&Value| match event["method"].as_str().unwrap() {
            "Network.requestWillBeSent" => {
                !event["params"]["request"]["url"].as_str().unwrap().ends_with("map.html")
            }
            method => [
                "Runtime.exceptionThrown",
                "Runtime.consoleAPICalled",
                "Log.entryAdded",
                "Page.javascriptDialogOpening",
            ]
            .contains(&method),
        };
        self.events.iter().filter(is_complaint).collect()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_loads_zooms_pans_and_shows_markup_as_text() {
    let table = format!(
        "name,wkt\n{MARKUP},\"POLYGON((0 0,40 0,40 40,0 40))\"\nMill,POINT(240 20)\nFar,POINT(900 500)\nYard,POINT(930 540)\n"
    );
    let desk = Desk::new().with("<i>.csv", table);
    desk.ok("solve <i>.csv -k 2 -o map.html");
    let mut browser = Browser::showing(&desk, "map.html");
    assert_eq!(browser.value("document.title"), "Radius 100 with 2 centers: optimal");

    let inn = browser.spot("[objects.boxes[0] + 9 / data.step, objects.boxes[1] + 9 / data.step]");
    browser.mouse("mouseMoved", inn);
    assert_eq!(browser.value("element('tip-title').innerText"), MARKUP);
    assert!(
        browser
            .value("element('tip-text').innerText")
            .as_str()
            .unwrap()
            .starts_with("100 from center")
    );

    let center = browser.spot("data.centers[data.assignment[0]].at");
    browser.mouse("mousePressed", center);
    browser.mouse("mouseReleased", center);
    let members =
        browser.value("[...element('members').children].map((it) => it.firstChild.data).sort()");
    assert_eq!(members, json!([MARKUP, "Mill"]));
    assert_eq!(browser.value("document.querySelectorAll('img, i, li b').length"), 0);

    let plain = browser.value("canvas.toDataURL()");
    browser.value("element('show-witness').click()");
    assert_ne!(browser.value("canvas.toDataURL()"), plain);

    // The scale bar must measure the 100 from the center to the mill, at any zoom.
    let mut spans = Vec::new();
    for _ in 0..2 {
        let span = browser.spot("objects.boxes.subarray(4)")[0] - center[0];
        let bar =
            browser.value("parseFloat(element('scale').style.width) / element('scale').innerText");
        assert!((100.0 * number(&bar) / span - 1.0).abs() < 0.02, "{bar} {span}");
        spans.push(span);
        browser.mouse("mouseWheel", center);
        browser.value("new Promise((done) => setTimeout(done, 300))");
    }
    assert!(spans[1] > 1.5 * spans[0], "{spans:?}");

    let before = browser.spot("[0, 0]");
    browser.mouse("mousePressed", [400.0, 400.0]);
    browser.mouse("mouseMoved", [450.0, 380.0]);
    browser.mouse("mouseReleased", [450.0, 380.0]);
    let after = browser.spot("[0, 0]");
    assert!((after[0] - before[0] - 50.0).abs() < 1.0 && (after[1] - before[1] + 20.0).abs() < 1.0);
    assert_eq!(browser.complaints(), Vec::<&Value>::new());
}

#[test]
#[ignore = "needs Chromium"]
fn every_kind_of_answer_paints_without_complaint() {
    let desk = Desk::with_village().with_fixture("streets.geojson").with_fixture("hydrants.csv");
    let desk = desk.with("one.csv", "x,y\n1,1\n").with("line.csv", "start,end\n0,1\n5,9\n");
    for question in [
        "cover village.geojson --radius 80 --within streets.geojson --existing hydrants.csv --time-limit 1",
        "solve one.csv -k 1",
        "solve line.csv -k 1",
    ] {
        desk.ok(&format!("{question} -o map.html"));
        let desk = Desk::new().with("map.html", desk.read("map.html"));
        let mut browser = Browser::showing(&desk, "map.html");
        browser.value("element('show-areas').click()");
        let is_painted =
            "canvas.getContext('2d').getImageData(0, 0, 999, 999).data.some((it) => it > 0)";
        assert_eq!(browser.value(is_painted), true, "{question}");
        assert_eq!(browser.complaints(), Vec::<&Value>::new(), "{question}");
    }
}

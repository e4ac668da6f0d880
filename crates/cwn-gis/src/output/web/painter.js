// Paints the map. While it moves, the last picture of the objects is only shifted and scaled; a
// new one is painted in slices, so that no frame takes long.

const INK = "#1f2430";
const SLICE_MILLISECONDS = 8;

const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const [objects, allowed, streets] = [data.objects, data.allowed, data.streets].map((it) => new Outlines(it));
const canvas = element("map");
const view = { x: 0, y: 0, scale: 1, fitted: 1, width: 1, height: 1 };
const chosen = { center: -1, object: -1 };

const colourOf = (center) => data.palette[data.centers[center].colour];
const onScreen = ([x, y]) => [x * view.scale + view.x, y * view.scale + view.y];
const outliers = new Set(data.outliers);
const byColour = [...data.palette.map(() => []), data.outliers];
data.assignment.forEach((center, object) => outliers.has(object) || byColour[data.centers[center].colour].push(object));

let [shown, pending, isFrameDue] = [null, null, false];

function sizedPen(target) {
  const ratio = window.devicePixelRatio || 1;
  const [width, height] = [view.width, view.height].map((it) => Math.ceil(it * ratio));
  if (target.width !== width || target.height !== height) Object.assign(target, { width, height });
  const pen = target.getContext("2d");
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  pen.clearRect(0, 0, view.width, view.height);
  pen.lineJoin = pen.lineCap = "round";
  return pen;
}

// Yields often, and returns the picture with the view that it shows.
function* paintObjects(seen, center) {
  const picture = document.createElement("canvas");
  const pen = sizedPen(picture);
  const dot = Math.min(Math.max((140 * Math.sqrt(seen.scale / seen.fitted)) / Math.sqrt(objects.count), 1.6), 7);
  pen.fillStyle = pen.strokeStyle = "#a3abb8";
  for (let shape = 0; shape < allowed.count; shape++) {
    allowed.draw(shape, pen, seen, allowed.count < 2000 ? 8 : 3);
    if (shape % 256 === 0) yield;
  }
  for (let shape = 0; shape < streets.count; shape++) {
    pen.fillStyle = pen.strokeStyle = shape < data.centers.length ? colourOf(shape) : "#c5cad3";
    pen.globalAlpha = center < 0 || shape === center ? 1 : 0.15;
    streets.draw(shape, pen, seen, 1);
    yield;
  }
  for (const [colour, members] of byColour.entries()) {
    pen.fillStyle = pen.strokeStyle = data.isWhole ? "#7d8696" : (data.palette[colour] ?? INK);
    for (let at = 0; at < members.length; at++) {
      pen.globalAlpha = center < 0 || data.assignment[members[at]] === center ? 1 : 0.15;
      objects.draw(members[at], pen, seen, dot);
      if (at % 256 === 0) yield;
    }
  }
  return { picture, seen, center };
}

function isCurrent({ seen, center }) {
  return center === chosen.center && Object.keys(view).every((key) => seen[key] === view[key]);
}

function repaint() {
  if (!isFrameDue) requestAnimationFrame(paintFrame);
  isFrameDue = true;
}

function paintFrame() {
  isFrameDue = false;
  if (!pending && !(shown && isCurrent(shown))) pending = paintObjects({ ...view }, chosen.center);
  for (const start = performance.now(); pending && performance.now() - start < SLICE_MILLISECONDS; ) {
    const step = pending.next();
    if (step.done) [shown, pending] = [step.value, null];
  }
  const pen = sizedPen(canvas);
  const centers = visibleCenters();
  paintGraticule(pen);
  paintAreas(pen, centers);
  if (shown) {
    const { picture, seen } = shown;
    const [zoom, ratio] = [view.scale / seen.scale, window.devicePixelRatio || 1];
    const size = [picture.width, picture.height].map((it) => (it * zoom) / ratio);
    pen.drawImage(picture, view.x - seen.x * zoom, view.y - seen.y * zoom, ...size);
  }
  paintEvidence(pen);
  paintCenters(pen, centers);
  const isDone = shown !== null && isCurrent(shown);
  canvas.setAttribute("aria-busy", String(!isDone));
  if (!isDone) repaint();
}

function visibleCenters() {
  const isFew = data.centers.length < (data.hasScale ? 300 : 3000);
  const margin = 3 * data.radius * view.scale + 12;
  return [...data.centers.keys()].filter((center) => {
    const [x, y] = onScreen(data.centers[center].at);
    return isFew || (x > -margin && y > -margin && x < view.width + margin && y < view.height + margin);
  });
}

function traceLines(pen, lines, areClosed) {
  for (const line of lines) {
    line.forEach((at, step) => (step === 0 ? pen.moveTo(...onScreen(at)) : pen.lineTo(...onScreen(at))));
    if (areClosed) pen.closePath();
  }
}

// A name stands where its line comes into sight.
function paintGraticule(pen) {
  Object.assign(pen, { strokeStyle: "#d9dde4", fillStyle: "#5b6472", lineWidth: 1 });
  Object.assign(pen, { font: "10px system-ui, sans-serif", textAlign: "center" });
  const isInSight = ([x, y]) => x > 16 && y > 0 && x < view.width && y < view.height - 14;
  for (const [lines, name] of data.graticule) {
    pen.beginPath();
    traceLines(pen, lines, name === "");
    pen.stroke();
    const first = lines.flat().map(onScreen).find(isInSight);
    if (first) pen.fillText(name, first[0], first[1] + 11);
  }
}

function paintAreas(pen, centers) {
  const radius = data.radius * view.scale;
  for (const center of centers.length > 5000 ? [] : centers) {
    const { at, circle, area } = data.centers[center];
    const [x, y] = onScreen(at);
    const weight = chosen.center < 0 || chosen.center === center ? 1 : 0.25;
    pen.fillStyle = pen.strokeStyle = colourOf(center);
    pen.lineWidth = 1.2;
    const finish = () => {
      pen.globalAlpha = 0.07 * weight;
      pen.fill("evenodd");
      pen.globalAlpha = 0.75 * weight;
      pen.stroke();
    };
    if (element("show-areas").checked) {
      pen.beginPath();
      traceLines(pen, area, true);
      finish();
    }
    if (element("show-circles").checked) {
      pen.beginPath();
      if (circle) traceLines(pen, circle, true);
      else if (data.isLine) pen.rect(x - radius, view.y - 8, 2 * radius, y - view.y + 8);
      else pen.arc(x, y, radius, 0, 7);
      finish();
    }
  }
  pen.globalAlpha = 1;
}

function paintEvidence(pen) {
  pen.fillStyle = pen.strokeStyle = INK;
  pen.lineWidth = 1.4;
  pen.beginPath();
  traceLines(pen, data.spokes, false);
  pen.stroke();
  let room = 5000;
  for (const [x, y] of element("show-witness").checked ? data.witness.map(onScreen) : []) {
    if (x < 0 || y < 0 || x > view.width || y > view.height || room-- <= 0) continue;
    pen.beginPath();
    pen.arc(x, y, 6, 0, 7);
    pen.stroke();
  }
  if (chosen.object >= 0) objects.draw(chosen.object, pen, view, 8);
}

function badgeSize() {
  const room = data.radius * view.scale;
  return data.centers.length <= 60 || room > 45 ? 11 : Math.min(Math.max(room / 5, 1.5), 6);
}

function paintCenters(pen, centers) {
  const size = badgeSize();
  Object.assign(pen, { font: "600 11px system-ui, sans-serif", textAlign: "center" });
  for (const center of centers) {
    const [x, y] = onScreen(data.centers[center].at);
    if (centers.length > 5000) {
      pen.fillRect(x - 1, y - 1, 2, 2);
      continue;
    }
    pen.beginPath();
    if (data.centers[center].isNew) pen.arc(x, y, size, 0, 7);
    else pen.rect(x - size, y - size, 2 * size, 2 * size);
    pen.fillStyle = "white";
    pen.strokeStyle = center === chosen.center ? INK : colourOf(center);
    pen.lineWidth = Math.max(size / 4, 1.2);
    pen.fill();
    pen.stroke();
    pen.fillStyle = INK;
    if (size > 10) pen.fillText(center, x, y + 4);
  }
}


// The 3D view. It reads its model from the data block beside it.
(async () => {
  const root = document.querySelector(".viewer");
  const $ = (name) => root.querySelector(`[name="${name}"]`);
  const canvas = root.querySelector("canvas");
  const status = root.querySelector("output");
  const gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true });
  if (!gl) {
    status.textContent = "This browser has no WebGL 2, so there is no 3D view.";
    return;
  }
  const packed = Uint8Array.from(atob(root.querySelector("script").textContent), (c) => c.charCodeAt(0));
  const data = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).json();

  const add = (a, b, k = 1) => a.map((x, i) => x + k * b[i]);
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const unit = (a) => add([0, 0, 0], a, 1 / (Math.hypot(...a) || 1));
  const turned = (v, axis, angle) =>
    add(add(v, cross(axis, v), Math.sin(angle)), cross(axis, cross(axis, v)), 1 - Math.cos(angle));
  const placed = (m, p) => [0, 4, 8].map((row) => dot(m.slice(row, row + 3), p) + m[row + 3]);

  const program = gl.createProgram();
  for (const [kind, source] of [
    [gl.VERTEX_SHADER, `in vec3 point, normal; uniform mat3x4 place; uniform mat3 camera; uniform vec3 centre, zoom, shift;
      out vec3 world, facing;
      void main() {
        world = vec4(point, 1) * place + shift;
        facing = (vec4(normal, 0) * place) * camera;
        gl_Position = vec4(((world - centre) * camera) * zoom, 1);
      }`],
    [gl.FRAGMENT_SHADER, `in vec3 world, facing; uniform vec4 colour, cut; out vec4 shade;
      void main() {
        if (dot(world, cut.xyz) > cut.w) discard;
        if (colour.a < 1. && mod(floor(gl_FragCoord.x) + 2. * floor(gl_FragCoord.y), 5.) > .5) discard;
        float light = max(0., dot(normalize(facing), vec3(-.35, .55, .76)));
        float hatch = mod(gl_FragCoord.x + gl_FragCoord.y, 10.) < 1.5 ? .6 : 1.;
        shade = vec4(gl_FrontFacing ? colour.rgb * (.45 + .6 * light) + .14 * pow(light, 12.)
                                    : (colour.rgb * .65 + .3) * hatch, 1);
      }`],
  ]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, `#version 300 es\nprecision highp float;\n${source}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  const uniform = Object.fromEntries(
    ["place", "camera", "centre", "zoom", "shift", "colour", "cut"].map((name) => [name, gl.getUniformLocation(program, name)]),
  );

  // Each corner takes the mean normal of the triangles round it that lie within 30° of its own.
  for (const part of data.parts) {
    const point = (i) => part.points.slice(3 * i, 3 * i + 3);
    const normals = [], around = [], corners = [];
    for (let t = 0; t < part.triangles.length; t += 3) {
      const own = part.triangles.slice(t, t + 3), [a, b, c] = own.map(point);
      normals.push(unit(cross(add(b, a, -1), add(c, a, -1))));
      for (const i of own) (around[i] ??= []).push(normals.at(-1));
    }
    part.triangles.forEach((i, corner) => {
      const near = around[i].filter((normal) => dot(normal, normals[Math.floor(corner / 3)]) > 0.87);
      corners.push(...point(i), ...near.reduce((sum, normal) => add(sum, normal), [0, 0, 0]));
    });
    gl.bindVertexArray((part.array = gl.createVertexArray()));
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(corners), gl.STATIC_DRAW);
    ["point", "normal"].forEach((name, i) => {
      gl.enableVertexAttribArray(gl.getAttribLocation(program, name));
      gl.vertexAttribPointer(gl.getAttribLocation(program, name), 3, gl.FLOAT, false, 24, 12 * i);
    });
  }

  let toward = unit(data.eye), up = data.up, centre, reach, width, failure, timer;
  const hidden = new Set();
  const motion = () => data.motions[$("motion").value];

  function shown() {
    const { poses, only } = motion(), pose = poses[$("pose").value];
    return (only.length ? only : [...data.instances.keys()])
      .filter((i) => !hidden.has(data.instances[i].part))
      .map((i) => {
        const { part, frame, explode } = data.instances[i];
        const shift = add([0, 0, 0], explode, $("explode").value);
        return { i, shift, part: data.parts[pose.parts[i] ?? part], frame: data.frames[pose.frames[i] ?? frame] };
      });
  }

  function fit() {
    const corners = shown().flatMap(({ part, frame, shift }) => part.box.map((p) => add(placed(frame, p), shift)));
    if (!corners.length) return;
    const [low, high] = [Math.min, Math.max].map((pick) => corners.reduce((a, b) => a.map((x, i) => pick(x, b[i]))));
    centre = add(low, add(high, low, -1), 0.5);
    width = reach = Math.hypot(...add(high, low, -1)) / 2;
  }

  function draw() {
    const size = [canvas.clientWidth, canvas.clientHeight].map((x) => Math.round(x * devicePixelRatio));
    if (canvas.width !== size[0] || canvas.height !== size[1]) [canvas.width, canvas.height] = size;
    gl.viewport(0, 0, ...size);
    gl.clearColor(0.97, 0.975, 0.98, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    const right = unit(cross(up, toward)), scale = Math.min(...size) / width;
    gl.uniformMatrix3fv(uniform.camera, false, [...right, ...cross(toward, right), ...toward]);
    gl.uniform3fv(uniform.centre, centre);
    gl.uniform3f(uniform.zoom, scale / size[0], scale / size[1], -0.25 / reach);
    const level = dot(data.cut_normal, data.cut_point) + $("depth").value * reach;
    gl.uniform4f(uniform.cut, ...data.cut_normal, $("cut").checked ? level : 1e30);
    for (const { i, part, frame, shift } of shown()) {
      const blame = failure ? failure.instances.indexOf(i) : -1;
      gl.uniform4fv(uniform.colour, [[1, 0.1, 0.1, 1], [1, 0.3, 0.9, 1]][blame] ?? [...part.colour, failure ? 0.5 : 1]);
      gl.uniformMatrix3x4fv(uniform.place, false, frame);
      gl.uniform3fv(uniform.shift, shift);
      gl.bindVertexArray(part.array);
      gl.drawArrays(gl.TRIANGLES, 0, part.triangles.length);
    }
    const { poses } = motion(), at = Number($("pose").value);
    status.textContent = `Pose ${at + 1} of ${poses.length}: ${poses[at].label}`;
    root.dataset.drawn = at;
  }

  function play(on) {
    clearInterval(timer);
    $("play").textContent = on ? "Pause" : "Play";
    const count = motion().poses.length;
    timer = on && setInterval(() => {
      $("pose").value = (Number($("pose").value) + 1) % count;
      draw();
    }, Math.min(250, Math.max(25, 5000 / count)));
  }

  function choose(number, pose = 0) {
    $("motion").value = number;
    $("pose").max = motion().poses.length - 1;
    $("pose").value = pose;
    play(false);
    fit();
    draw();
  }

  function blame() {
    failure = data.failures[$("failure").value];
    failure ? choose(failure.motion, failure.pose) : draw();
  }

  data.motions.forEach(({ name }, i) => $("motion").add(new Option(name, i)));
  data.failures.forEach(({ label }, i) => $("failure").add(new Option(label, i, false, !i)));
  $("failure").parentElement.hidden = !data.failures.length;
  for (const number of new Set(data.instances.map(({ part }) => part))) {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: !data.hidden.includes(number) });
    box.onchange = () => {
      hidden[box.checked ? "delete" : "add"](number);
      draw();
    };
    if (!box.checked) hidden.add(number);
    root.querySelector("details").appendChild(document.createElement("label")).append(box, data.parts[number].name);
  }
  $("motion").onchange = () => choose($("motion").value);
  $("failure").onchange = blame;
  $("play").onclick = () => (motion().poses.length < 2 && data.motions.length > 1 && choose(1), play(!timer));
  $("explode").oninput = $("fit").onclick = () => (fit(), draw());
  $("pose").oninput = $("cut").onchange = $("depth").oninput = draw;

  const pointers = new Map();
  const apart = ([a, b] = [...pointers.values()]) => Math.hypot(a.x - b.x, a.y - b.y);
  canvas.onpointerdown = (event) => (canvas.setPointerCapture(event.pointerId), pointers.set(event.pointerId, event));
  canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onpointermove = (event) => {
    const last = pointers.get(event.pointerId), before = pointers.size > 1 && apart();
    if (!last) return;
    pointers.set(event.pointerId, event);
    const [dx, dy] = [event.x - last.x, event.y - last.y], right = unit(cross(up, toward));
    if (before) width *= before / apart();
    if (before || event.shiftKey || event.buttons > 1) {
      const k = (2 * width) / Math.min(canvas.clientWidth, canvas.clientHeight) / pointers.size;
      centre = add(add(centre, right, -dx * k), cross(toward, right), dy * k);
    } else {
      const tilted = turned(toward, right, -dy / 150);
      toward = turned(Math.abs(dot(tilted, up)) < 0.999 ? tilted : toward, up, -dx / 150);
    }
    draw();
  };
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    width *= Math.exp(event.deltaY / 600);
    draw();
  }, { passive: false });
  choose(0);
  blame();
  new ResizeObserver(draw).observe(canvas);
})();

// Draws triangles with WebGL 2. Lines are found in each pixel from its place in the face, so they follow curved edges.

/** Nine steps of viridis, whose lightness rises evenly, so that it also reads in grey. */
const COLOURS = [
  [68, 1, 84], [71, 45, 123], [59, 82, 139], [44, 114, 142], [33, 145, 140], [40, 174, 128], [94, 201, 98],
  [173, 220, 48], [253, 231, 37],
];

const VERTEX_SHADER = `#version 300 es
  layout(location = 0) in vec4 place;
  layout(location = 1) in vec2 within;
  layout(location = 2) in vec3 style;
  uniform vec3 reach;
  centroid out float share;
  out vec2 local;
  flat out vec3 look;
  void main() {
    gl_Position = vec4(place.xyz / reach, 1);
    share = place.w;
    local = within;
    look = style;
  }`;

const FRAGMENT_SHADER = `#version 300 es
  precision highp float;
  centroid in float share;
  in vec2 local;
  flat in vec3 look;
  uniform vec3 colours[9];
  uniform float hasLines, lineWidth;
  out vec4 pixel;
  void main() {
    int flags = int(look.x);
    float along = 8.0 * clamp(share, 0.0, 1.0), below = min(floor(along), 7.0);
    vec3 colour = mix(colours[int(below)], colours[int(below) + 1], along - below);
    colour = look.y * ((flags & ${GREY}) != 0 || isnan(share) ? vec3(0.8, 0.81, 0.83) : colour);

    // The distance to each edge, in line widths. A triangle's third edge stands in for a fourth.
    float r = local.x, s = local.y;
    vec4 away = (flags & ${QUADRILATERAL}) != 0 ? vec4(s, 1.0 - r, 1.0 - s, r) : vec4(s, 1.0 - r - s, r, r);
    vec4 slope = sqrt(dFdx(away) * dFdx(away) + dFdy(away) * dFdy(away));
    vec4 cover = clamp(1.1 - away / (lineWidth * slope + 1e-12), 0.0, 1.0);
    vec4 outline = cover * vec4(notEqual(ivec4(flags) & ivec4(1, 2, 4, 8), ivec4(0)));
    float onMesh = hasLines * look.z * max(max(cover.x, cover.y), max(cover.z, cover.w));
    float onOutline = max(max(outline.x, outline.y), max(outline.z, outline.w));
    pixel = vec4(colour * (1.0 - max(onMesh, onOutline)), 1);
  }`;

class Painter {
  triangles = new Triangles();

  constructor(gl) {
    this.gl = gl;
    this.program = gl.createProgram();
    for (const [type, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(this.program));

    gl.useProgram(this.program);
    gl.uniform3fv(this.uniform("colours"), COLOURS.flat().map(level => level / 255));
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    [[0, 4], [4, 2], [6, 3]].forEach(([start, length], location) => {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, length, gl.FLOAT, false, 4 * VERTEX_FLOATS, 4 * start);
    });
    gl.enable(gl.DEPTH_TEST);
    gl.clearColor(1, 1, 1, 1);
  }

  uniform(name) {
    return this.gl.getUniformLocation(this.program, name);
  }

  paint(scene, hasLines) {
    const { gl, triangles } = this, canvas = gl.canvas, { clientWidth, clientHeight } = canvas;
    const [width, height] = [clientWidth, clientHeight].map(length => Math.round(length * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    triangles.build(scene, clientWidth, clientHeight);
    const depth = scene.screen[2].reduce((most, towards) => Math.max(most, Math.abs(towards)), 1);
    gl.viewport(0, 0, width, height);
    gl.uniform3f(this.uniform("reach"), clientWidth / 2, clientHeight / 2, -2 * depth);
    gl.uniform1f(this.uniform("hasLines"), hasLines ? 1 : 0);
    gl.uniform1f(this.uniform("lineWidth"), devicePixelRatio);
    gl.bufferData(gl.ARRAY_BUFFER, triangles.vertices.subarray(0, triangles.floatCount), gl.DYNAMIC_DRAW);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, triangles.indices.subarray(0, triangles.indexCount), gl.DYNAMIC_DRAW);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.drawElements(gl.TRIANGLES, triangles.indexCount, gl.UNSIGNED_INT, 0);
  }
}

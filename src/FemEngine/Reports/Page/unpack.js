// Undoes what Packing, Skin and PackedField did to the arrays.

/** The numbers that were packed between two places in the page's arrays. */
async function unpackWords([start, end]) {
  // Four characters of base64 hold three bytes.
  const base64 = document.getElementById("arrays").textContent;
  const text = atob(base64.slice(4 * Math.floor(start / 3), 4 * Math.ceil(end / 3)));
  const packed = new Uint8Array(end - start).map((_, i) => text.charCodeAt(i + start % 3));
  const stream = new Response(packed).body.pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const count = planes.length / 4;
  return new Int32Array(count).map((_, i) => {
    const folded = planes[i] | planes[count + i] << 8 | planes[2 * count + i] << 16 | planes[3 * count + i] << 24;
    return (folded >>> 1) ^ -(folded & 1);
  });
}

/** Several series, each with a number for every node. */
async function unpackSeries(place, { guides, nodeCount }) {
  const words = await unpackWords(place);
  return Array.from({ length: words.length / nodeCount }, (_, index) => {
    const series = words.subarray(index * nodeCount, (index + 1) * nodeCount);
    for (let node = 1; node < nodeCount; node++) {
      series[node] += (series[guides[2 * node]] + series[guides[2 * node + 1]]) >> 1;
    }
    return series;
  });
}

/** Faces, each with its part and its nodes, and the nodes' x, y and z. */
async function unpackSkin(packed) {
  const ages = await unpackWords(packed.faces);
  const faces = [], guides = [];
  let next = 0, nodeCount = 0;
  for (const { part, nodesInFace, count } of packed.runs) {
    const corners = nodesInFace > 4 ? nodesInFace / 2 : nodesInFace;
    for (let face = 0; face < count; face++) {
      const nodes = [];
      for (let local = 0; local < nodesInFace; local++) {
        const age = ages[next++], neighbour = local > 0 ? nodes[local - 1] : nodeCount - 1;
        if (age === 0 && local < corners) guides.push(neighbour, neighbour);
        if (age === 0 && local >= corners) guides.push(nodes[local % corners], nodes[(local + 1) % corners]);
        nodes.push(age === 0 ? nodeCount++ : nodeCount - age);
      }
      faces.push({ part, corners, nodes, outline: 0 });
    }
  }

  const skin = { faces, guides, nodeCount, isSolid: packed.origin.length === 3 };
  const steps = await unpackSeries(packed.places, skin);
  skin.places = [0, 1, 2].map(axis => new Float64Array(nodeCount)
    .map((_, node) => steps[axis] ? packed.origin[axis] + packed.step * steps[axis][node] : 0));
  return skin;
}

/** The values of each component of a field. */
async function unpackField(field, skin) {
  return (await unpackSeries(field.values, skin)).map((words, component) => {
    const offset = clamp(0, field.least[component], field.greatest[component]);
    return new Float64Array(new Float32Array(words.map(word => word << 8).buffer)).map(value => value + offset);
  });
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

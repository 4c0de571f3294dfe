// Unpacks what one picture needs, for the choices that have been made.

/** Gives the same answer again for as long as it is asked about the same thing. */
function remembering(find) {
  let lastKey, lastAnswer;
  return (key, ...rest) => {
    if (key !== lastKey) [lastKey, lastAnswer] = [key, find(key, ...rest)];
    return lastAnswer;
  };
}

const skinOf = remembering(async packed => {
  const skin = await unpackSkin(packed);
  markOutlines(skin);
  return { ...skin, size: boundsOf(skin.faces, skin.places).size };
});
const componentsOf = remembering(unpackField), displacementsOf = remembering(unpackField);

/** The values that fatigue fields stop at, since no colour can stand for an infinite one. */
const CEILINGS = { life: 1e12, fatigue_safety_factor: 100 };

/** The parts that a von Mises stress or a fatigue safety factor shows to be unstressed, if others are not. */
const idlePartsOf = remembering(async (field, skin) => {
  const [values] = await unpackField(field, skin), idle = 0.9999 * CEILINGS[field.name];
  const parts = new Set(skin.faces.map(face => face.part)), count = parts.size;
  const isStressed = node => field.isSteep ? values[node] < idle : values[node] !== 0;
  skin.faces.forEach(face => face.nodes.some(isStressed) && parts.delete(face.part));
  return parts.size < count ? parts : new Set();
});

/** `part` is null for all of them. A null `magnification` leaves the shape as it is. */
async function sceneOf(packedSkin, picture, quantity, part, magnification) {
  const skin = await skinOf(packedSkin);
  const values = quantity.of(await componentsOf(quantity.field, skin));
  const faces = skin.faces.filter(face => part === null || face.part === part);
  const isStress = ["von_mises", "stress", "strain"].includes(quantity.field.name);
  const witness = fieldOf(picture, isStress ? "von_mises" : "fatigue_safety_factor");
  const greyParts = witness ? await idlePartsOf(witness, skin) : new Set();
  const coloured = faces.filter(face => !greyParts.has(face.part));
  const extremes = extremeNodes(values, coloured.length ? coloured : faces);
  const tidy = quantity.field.isSteep ? ends => ends : withoutRoundOff;
  const seen = tidy(extremes.map(node => values[node]));

  // A grey part's values are no part of the scale. They can only be the end that is furthest from the peak.
  const idleEnd = greyParts.size > 0 && quantity.field === witness && !skin.isSolid ? +quantity.field.isSteep : -1;
  const range = (part === null && tidy(quantity.range)?.map((end, i) => i === idleEnd ? seen[i] : end)) || seen;
  const moves = magnification === null ? [] : await displacementsOf(displacementOf(picture), skin);
  const shape = skin.places.map((axis, i) => moves[i] ? axis.map((at, n) => at + magnification * moves[i][n]) : axis);
  return { ...skin, picture, quantity, values, faces, greyParts, extremes, seen, range, shape };
}

function withoutRoundOff(ends) {
  return ends?.map(end => Math.abs(end) < 1e-9 * (ends[1] - ends[0]) ? 0 : end);
}

function fieldOf(picture, name) {
  return picture.fields.find(field => field.name === name);
}

function displacementOf(picture) {
  return fieldOf(picture, "displacement");
}

/** Whether a stress is so concentrated that on a linear scale nearly all of the model would have one colour. */
function isConcentrated({ faces, places, values, range, quantity }) {
  let area = 0, integral = 0;
  for (const { nodes: [a, b] } of quantity.field.name === "von_mises" ? faces : []) {
    const weight = places.reduce((sum, axis) => sum + (axis[a] - axis[b]) ** 2, 0);
    area += weight;
    integral += weight * values[a];
  }
  return integral < 0.04 * area * range[1];
}

/** Makes the largest displacement plain to see. Parts in contact would pass through each other, so they get 1. */
function naturalMagnification(picture, pictures, size) {
  const alike = picture.isShape ? [picture] : pictures.filter(other => !other.isShape);
  const largest = Math.max(...alike.map(other => displacementOf(other)?.greatest.at(-1) ?? 0));
  const hasContact = fieldOf(picture, "contact_pressure");
  const wanted = largest > 0 && !hasContact ? roundDown(0.12 * size / largest) : 1;
  return picture.isShape ? wanted : Math.max(1, wanted);
}

/** What the colours do not tell by themselves. */
function caveatsOf({ isSolid, range, seen, greyParts, picture, quantity }, scale) {
  const slack = scale.isUniform ? Infinity : 0.005 * (range[1] - range[0]);
  const span = ends => ends.map(end => figure(end, scale.digits)).join(" to ");
  const isSurfaceOnly = isSolid && range === seen && !quantity.field.name.startsWith("contact");
  return [
    scale.isLogarithmic && !scale.isUniform && "The scale is logarithmic.",
    (scale.low !== range[0] || scale.high !== range[1]) && `The values run from ${span(range)}.`,
    isSurfaceOnly && "Of the surface; values inside may be beyond these.",
    isSolid && (seen[0] > range[0] + slack || seen[1] < range[1] - slack)
      && `Includes the inside. The surface has ${span(seen)}.`,
    greyParts.size > 0 && (fieldOf(picture, "life")
      ? "Grey parts are unloaded, or were not checked."
      : "Grey parts are rigid, or carry no load."),
    range[1] >= 0.9999 * CEILINGS[quantity.field.name] && `Values are cut off at ${figure(range[1])}.`,
    picture.isShape && "A mode's size is arbitrary.",
    !picture.isShape && !picture.lengthUnit && !quantity.field.unit && "In the deck's own units.",
  ].filter(Boolean).join(" ");
}

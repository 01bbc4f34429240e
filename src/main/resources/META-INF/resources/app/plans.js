/** What a definition needs to know of a policy before it can be priced. */

const isBy = (value) => typeof value?.by === "string" && Boolean(value.values);

/** Every object within a value, itself included. */
const objectsIn = (value) =>
  value && typeof value === "object" ? [value, ...Object.values(value).flatMap(objectsIn)] : [];

const partsOf = (definition) => objectsIn([definition.product, definition.bases.at(-1)]);

const distinct = (values) => [...new Set(values)];

/** The labels that the product and the latest basis have for a key of `by`, such as `tags.plan`. */
export function labelsOf(definition, key) {
  const parts = partsOf(definition);
  const ofBy = parts.filter((part) => isBy(part) && part.by === key).map((part) => part.values);
  const ofMortality = key === "class" ? parts.filter((part) => part.classes && !isBy(part.classes)) : [];
  return distinct([...ofMortality.map((part) => part.classes), ...ofBy].flatMap(Object.keys));
}

/** The keys of `by` that name tags. */
export const tagKeysOf = (definition) =>
  distinct(partsOf(definition).flatMap((part) => (isBy(part) && part.by.startsWith("tags.") ? [part.by] : [])));

/** Whether a policy with some other label is still given a value. */
export function takesOtherLabels(definition, key) {
  const choices = partsOf(definition).filter((part) =>
    isBy(part) ? part.by === key : key === "class" && part.classes,
  );
  return choices.length > 0 && choices.every((part) => "otherwise" in part);
}

/** Whether a rate goes by the calendar, so that the date of issue matters. */
export const isDated = (definition) =>
  partsOf(definition).some((part) => "fromYear" in part || (isBy(part) && part.by === "issueYear"));

export const paysAnnuity = (definition) =>
  objectsIn(definition.product).some((part) => /[1-9]/.test(JSON.stringify(part.annuity ?? 0)));

/** A usual number for a key such as `age`, or else the nearest that has a label. */
export function numberFor(definition, key, usual) {
  const nearest = labelsOf(definition, key).map((label) => {
    const [least, most] = label.split("-").map(Number.parseFloat);
    return Math.max(least, Math.min(usual, label.endsWith("+") ? usual : (most ?? least)));
  });
  const distance = (number) => Math.abs(number - usual);
  return nearest.length === 0 || takesOtherLabels(definition, key)
    ? usual
    : nearest.reduce((best, next) => (distance(next) < distance(best) ? next : best));
}

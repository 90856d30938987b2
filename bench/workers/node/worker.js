// The worker for web-ifc. harness/measure.py describes what a worker does.

"use strict";

const fs = require("node:fs");
const WebIFC = require("web-ifc");

const NAME_POSITION = 2;
const api = new WebIFC.IfcAPI();
const steps = {};

function step(name, work) {
  const start = performance.now();
  const result = work();
  steps[name] = (performance.now() - start) / 1000;
  return result;
}

function peakBytes() {
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync("/proc/self/status", "utf8"))[1]);
}

function toArray(vector) {
  return Array.from({ length: vector.size() }, (_, n) => vector.get(n));
}

// Reading through the callback saves a copy of the whole file.
function open(path) {
  const file = fs.openSync(path, "r");
  const model = api.OpenModelFromCallback((offset, size) => {
    const block = Buffer.allocUnsafe(size);
    return block.subarray(0, fs.readSync(file, block, 0, size, offset));
  });
  if (model < 0) throw new Error("the model was refused");
  return model;
}

function countValues(value) {
  if (Array.isArray(value)) return value.reduce((sum, member) => sum + countValues(member), 0);
  return Array.isArray(value?.value) ? countValues(value.value) : 1;
}

function decode(model) {
  const ids = toArray(api.GetAllLines(model));
  let count = 0;
  for (let first = 0; first < ids.length; first += 256) {
    for (const line of api.GetRawLinesData(model, ids.slice(first, first + 256))) count += countValues(line.arguments);
  }
  return count;
}

// Its own getPropertySets scans every relationship for each object. This walks them once, which is far faster.
function allProperties(model) {
  const line = (reference) => api.GetLine(model, reference.value);
  const linesOf = (type) => api.GetLines(model, toArray(api.GetLineIDsWithType(model, type)));
  const products = new Map(toArray(api.GetLineIDsWithType(model, WebIFC.IFCPRODUCT, true)).map((id) => [id, new Map()]));
  const give = (objects, definitions) => {
    for (const set of [definitions ?? []].flat().map(line)) {
      const properties = (set.HasProperties ?? set.Quantities ?? []).map(line);
      for (const object of objects) {
        for (const property of properties) {
          products.get(object.value)?.set(`${set.Name?.value}.${property.Name?.value}`, property);
        }
      }
    }
  };
  for (const link of linesOf(WebIFC.IFCRELDEFINESBYTYPE)) {
    give(link.RelatedObjects, line(link.RelatingType).HasPropertySets);
  }
  for (const link of linesOf(WebIFC.IFCRELDEFINESBYPROPERTIES)) {
    give(link.RelatedObjects, link.RelatingPropertyDefinition);
  }
  return [...products.values()].reduce((sum, properties) => sum + properties.size, 0);
}

function editAndSave(model, targets, out) {
  const ids = fs.readFileSync(targets, "utf8").match(/^\d+/gm)?.map(Number) ?? [];
  step("edit", () => {
    for (const line of api.GetRawLinesData(model, ids)) {
      line.arguments[NAME_POSITION] = { type: WebIFC.STRING, value: "Renamed by the benchmark" };
      api.WriteRawLineData(model, line);
    }
  });
  step("save", () => {
    const file = fs.openSync(out, "w");
    api.SaveModelToCallback(model, (bytes) => fs.writeFileSync(file, bytes));
    fs.fsyncSync(file);
  });
  return ids.length;
}

const JOBS = {
  open: () => 0,
  decode: (model) => step("decode", () => decode(model)),
  properties: (model) => step("properties", () => allProperties(model)),
  save: editAndSave,
};

async function main(job, path, _threads, ...rest) {
  await api.Init();
  const bytesAtStart = peakBytes();
  const model = step("open", () => open(path));
  const items = JOBS[job](model, ...rest);
  const peak = peakBytes() - bytesAtStart;
  console.log(JSON.stringify({ steps, instances: api.GetAllLines(model).size(), items, peak_bytes: peak }));
}

main(...process.argv.slice(2)).catch((error) => {
  console.error(String(error?.message ?? error));
  process.exit(1);
});

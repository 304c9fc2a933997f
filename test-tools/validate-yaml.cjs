// Prints how the YAML file (second argument) breaks the JSON Schema (first), as an editor would find it.
const { readFileSync } = require('node:fs');
const Ajv = require('ajv');
const { parse } = require('yaml');

const [schema, file] = process.argv.slice(2).map((path) => readFileSync(path, 'utf8'));
const validate = new Ajv({ allowUnionTypes: true, strictRequired: false, strictTypes: false }).compile(JSON.parse(schema));
if (!validate(parse(file))) {
  console.log(JSON.stringify(validate.errors));
}

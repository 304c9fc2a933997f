// Checks a running server's OpenAPI description, and that each given answer holds to it with no undescribed field.
// Usage: node openapi.js ORIGIN PATH...
import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';

const [origin, ...paths] = process.argv.slice(2);
const validator = new Validator();
const verdict = await validator.validate(await (await fetch(`${origin}/api/v1/openapi.json`)).json());
if (!verdict.valid) throw new Error(JSON.stringify(verdict.errors));

const description = validator.resolveRefs();
const closed = (_, value) => (value?.properties ? { ...value, additionalProperties: false } : value);
const ajv = new Ajv({ strict: false, validateFormats: false });
for (const path of paths) {
  const template = Object.keys(description.paths).find((one) => new RegExp(`^${one.replace(/{\w+}/g, '[^/?]+')}(\\?|$)`).test(path));
  const { schema } = description.paths[template].get.responses['200'].content['application/json'];
  const answer = await (await fetch(origin + path)).json();
  if (answer.length === 0) throw new Error(`${path} is empty, and so proves nothing`);
  if (!ajv.validate(JSON.parse(JSON.stringify(schema, closed)), answer)) throw new Error(`${path}: ${JSON.stringify(ajv.errors)}`);
}

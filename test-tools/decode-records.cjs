// Decodes Kafka values with Confluent's own client, through the registry at the first argument.
// The second is a JSON file of {topic: base64 value}; the decoded values go to standard output.
const { readFileSync } = require('node:fs');
const { AvroDeserializer, SchemaRegistryClient, SerdeType } = require('@confluentinc/schemaregistry');

async function main([registry, file]) {
  const deserializer = new AvroDeserializer(new SchemaRegistryClient({ baseURLs: [registry] }), SerdeType.VALUE, {});
  const decoded = {};
  for (const [topic, value] of Object.entries(JSON.parse(readFileSync(file, 'utf8')))) {
    decoded[topic] = await deserializer.deserialize(topic, Buffer.from(value, 'base64'));
  }
  console.log(JSON.stringify(decoded));
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exit(1);
});

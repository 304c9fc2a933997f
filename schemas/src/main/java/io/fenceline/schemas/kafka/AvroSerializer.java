package io.fenceline.schemas.kafka;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Writes the Confluent wire format: byte 0, the schema's id in four bytes, then Avro binary. Threads may share it. */
final class AvroSerializer<T extends SpecificRecord> implements Serializer<T> {
    static final byte MAGIC = 0;
    static final int HEADER_BYTES = 5;

    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    private final RegistryClient registry;
    private final Schema schema;
    private final SpecificDatumWriter<T> writer;
    private final Map<String, byte[]> headers = new ConcurrentHashMap<>();

    private static final class Scratch {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream(4096);
        final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
    }

    AvroSerializer(RegistryClient registry, Schema schema, SpecificData model) {
        this.registry = registry;
        this.schema = schema;
        // Generated encoders are several times quicker. The model is a copy, so that readers keep their own checks.
        SpecificData quick = new SpecificData();
        model.getConversions().forEach(quick::addLogicalTypeConversion);
        quick.setCustomCoders(true);
        this.writer = new SpecificDatumWriter<>(schema, quick);
    }

    @Override
    public byte @Nullable [] serialize(String topic, @Nullable T value) {
        if (value == null) {
            return null;
        }
        byte[] header = headers.get(topic);
        if (header == null) {
            int id = registry.register(topic + "-value", schema);
            header = ByteBuffer.allocate(HEADER_BYTES).put(MAGIC).putInt(id).array();
            headers.put(topic, header);
        }
        Scratch scratch = SCRATCH.get();
        try {
            scratch.bytes.reset();
            scratch.bytes.writeBytes(header);
            writer.write(value, scratch.encoder);
            scratch.encoder.flush();
            return scratch.bytes.toByteArray();
        } catch (IOException | RuntimeException e) {
            SCRATCH.remove(); // The encoder still holds part of this record.
            throw new SerializationException("cannot write " + schema.getName() + ": " + e.getMessage(), e);
        }
    }
}

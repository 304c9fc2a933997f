package io.fenceline.schemas;

import io.fenceline.schemas.avro.Reading;
import org.apache.avro.util.ClassSecurityValidator;

/** Tells Avro which classes a schema may name: our generated ones, and no others. */
public final class AvroClasses {
    private static final String GENERATED = Reading.class.getPackageName();

    static {
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                type -> type.getPackageName().equals(GENERATED)));
    }

    private AvroClasses() {}

    /** Call before decoding. The class initialiser does the work, once. */
    public static void trust() {}
}

package org.filterchain.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/**
 * Marks a test of many seeded random cases, whose number comes from {@link Sweeps#cases}. {@code
 * mvn test} runs a sample of them, unless the test is also {@link Slow}. {@code mvn verify} runs
 * them all.
 */
@Tag("sweep")
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Sweep {}

package org.jqdisc.tests;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.Stream;
import org.jqdisc.vm.Kernels;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/** Runs a test that takes a {@link Guest} once under each of Debian's kernels, and closes the guest afterwards. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@NeedsGuest
@ParameterizedTest(name = "{0}")
@ArgumentsSource(OnBothKernels.Guests.class)
public @interface OnBothKernels {
    /** The kernels that {@code -Djqdisc.kernels=6.1,6.12} names, and by default all. */
    final class Guests implements ArgumentsProvider {
        @Override
        public Stream<Arguments> provideArguments(ParameterDeclarations parameters, ExtensionContext context) {
            return series().map(series -> Arguments.of(Guest.on(series)));
        }

        public static Stream<String> series() {
            return Stream.of(System.getProperty("jqdisc.kernels", String.join(",", Kernels.SERIES))
                    .split(","));
        }
    }
}

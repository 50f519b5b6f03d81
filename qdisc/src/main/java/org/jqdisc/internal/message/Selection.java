package org.jqdisc.internal.message;

import java.util.Objects;
import org.jqdisc.Query;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** What a {@link Query} holds. {@link Handle#NONE} and a null device choose everything. */
public record Selection(@Nullable String device, Handle parent, Handle handle, boolean invisible) implements Query {
    public static final Selection EVERYTHING = new Selection(null, Handle.NONE, Handle.NONE, false);

    public static Selection of(String device) {
        return new Selection(Objects.requireNonNull(device), Handle.NONE, Handle.NONE, false);
    }

    @Override
    public Selection parent(Handle chosen) {
        return new Selection(device, Objects.requireNonNull(chosen), handle, invisible);
    }

    @Override
    public Selection handle(Handle chosen) {
        return new Selection(device, parent, Objects.requireNonNull(chosen), invisible);
    }

    @Override
    public Selection withInvisible() {
        return new Selection(device, parent, handle, true);
    }
}

package org.filterchain.tasks.plan;

import java.util.Optional;
import java.util.function.Function;
import org.filterchain.tasks.walk.TreeSpec;
import org.jspecify.annotations.Nullable;

/**
 * A tree, and the names that its files have at their destination.
 *
 * @param mapper gives a file's new name, or nothing to leave it out; null if all keep their names
 * @param mapsFolders whether the mapper also gets the names of folders, each with a final slash
 * @param emptyFolders whether selected folders are created that get no file
 */
public record MappedTree(
    TreeSpec tree,
    @Nullable Function<String, Optional<String>> mapper,
    boolean mapsFolders,
    boolean emptyFolders) {}

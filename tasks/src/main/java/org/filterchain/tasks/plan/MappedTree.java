package org.filterchain.tasks.plan;

import java.util.Optional;
import java.util.function.Function;
import org.filterchain.tasks.walk.TreeSpec;
import org.jspecify.annotations.Nullable;

/**
 * A tree to copy or move, with the mapping from its files' names to those at the destination.
 *
 * @param mapper gives a file's new name, or nothing to leave it out; null if all keep their names
 * @param mapsFolders whether the mapper also gets the names of folders, each with a final slash
 * @param createsEmptyFolders whether a selected folder is created even if it receives no file
 */
public record MappedTree(
    TreeSpec tree,
    @Nullable Function<String, Optional<String>> mapper,
    boolean mapsFolders,
    boolean createsEmptyFolders) {}

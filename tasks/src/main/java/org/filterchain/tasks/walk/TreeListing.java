package org.filterchain.tasks.walk;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.filterchain.text.FilterException;

/**
 * What a walk has found.
 *
 * @param entries in the order of their names, each folder before its content
 * @param failures why each of the other files and folders could not be read
 */
public record TreeListing(List<TreeEntry> entries, Map<Path, FilterException> failures) {}

package org.filterchain.editing.headers;

/** Replaces a range of a {@link FileStart}'s characters. The range is empty for an insertion. */
public record Edit(int from, int to, String replacement) {}

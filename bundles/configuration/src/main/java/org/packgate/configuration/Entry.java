package org.packgate.configuration;

/**
 * One {@code key = value} line, without its quotes and comment.
 *
 * @param literal whether single quotes keep the value from being expanded
 * @param cutAtHash whether its comment begins like {@code #x}, and so may be meant as the value's
 *     end
 */
record Entry(int line, String key, String value, boolean literal, boolean cutAtHash) {}

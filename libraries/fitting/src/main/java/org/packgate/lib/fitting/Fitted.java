package org.packgate.lib.fitting;

import java.util.List;
import org.packgate.api.pack.CellProfile;

/**
 * What a fit gives.
 *
 * @param tracks the logs, with the state of charge that the fit took each row to have
 * @param report what was found and how well the profile explains it, in lines for the user
 * @param lacks what the logs do not show, each with what to add
 */
public record Fitted(
    CellProfile profile, List<SocTrack> tracks, List<String> report, List<String> lacks) {}

package org.packgate.api.estimate;

import org.packgate.api.sample.Readings;

/**
 * How the cells in series differ from their mean, which {@link ChargeEstimate} describes.
 *
 * @param socOffsets each cell's state of charge less the mean's
 * @param capacities each cell's capacity over the mean's
 * @param weakest the index, from 0, of the cell that will be empty first
 * @param emptySoc the mean state of charge at which that cell is empty
 * @param fullSoc the mean state of charge at which the first cell is full
 */
public record CellStates(
    Readings socOffsets, Readings capacities, int weakest, double emptySoc, double fullSoc) {}

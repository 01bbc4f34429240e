package dev.gainline.ledger;

import dev.gainline.statement.Profit;
import dev.gainline.statement.Statement;

/**
 * What a block's closed periods have reported so far.
 *
 * @param profit their lines added up, catch-ups included
 * @param closing the last one's closing position
 */
public record Reported(int periods, Profit profit, Statement.Position closing) {}

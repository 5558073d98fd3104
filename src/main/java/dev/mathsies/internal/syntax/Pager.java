package dev.mathsies.internal.syntax;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Prototype;
import java.util.BitSet;
import java.util.List;

/**
 * Watches a list of statements or fields grow, and replaces long runs of its items with {@link SourcePage}s. So the
 * tree of a data file never exists as a whole.
 */
abstract class Pager<T> {
    /** A run ends once it has this much source. */
    private static final int FULL_PAGE = 1 << 12;

    /** A shorter run takes little more room than the call of a page would. */
    private static final int LEAST_PAGE = 1 << 8;

    /** A page is parsed on top of whatever stack the script has used, so it must not nest deeply. */
    private static final int MOST_LEVELS = 24;

    private final Parser parser;
    private final Lexer lexer;
    private final Paging paging;
    private final Chunk chunk;
    private final List<T> items;
    private final SourcePage.Part part;
    private final int obstaclesBeforeList;
    private boolean hasPages;

    // The run: which items, where they are in the source, and how things stood before them.
    private int first;
    private int count;
    private int start;
    private int end;
    private int nextToken;
    private int line;
    private int locals;
    private int literalBytes;

    // How things stood before the current item.
    private int obstaclesBefore;
    private int literalBytesBefore;
    private int deepestBefore;

    private Pager(Parser parser, List<T> items, SourcePage.Part part) {
        this.parser = parser;
        this.items = items;
        this.part = part;
        lexer = parser.lexer;
        paging = parser.paging;
        chunk = parser.chunk;
        obstaclesBeforeList = paging.obstacles;
    }

    static Pager<Statement> ofStatements(Parser parser, List<Statement> body) {
        return new Pager<>(parser, body, SourcePage.Part.STATEMENTS) {
            @Override
            Statement replacement(List<Statement> run, SourcePage page) {
                Statement call = new Statement(Statement.CALL, page.line());
                call.values = List.of(Expr.callOf(page, List.of()));
                return call;
            }

            @Override
            int positionsBefore(List<Statement> run) {
                return 0;
            }
        };
    }

    static Pager<Expr> ofFields(Parser parser, Expr table) {
        return new Pager<>(parser, table.items, SourcePage.Part.ALL_FIELDS) {
            @Override
            Expr replacement(List<Expr> run, SourcePage page) {
                FieldSummary summary = table.summary();
                for (Expr field : run) {
                    summary.add(field);
                }
                return Expr.of(page);
            }

            @Override
            int positionsBefore(List<Expr> run) {
                for (Expr field : run) {
                    if (field.left == null) {
                        return field.index - 1;
                    }
                }
                return 0;
            }
        };
    }

    abstract T replacement(List<T> run, SourcePage page);

    abstract int positionsBefore(List<T> run);

    final void beforeItem() {
        if (count == 0) {
            first = items.size();
            start = lexer.lastEnd;
            line = lexer.lastLine;
            locals = parser.scope.active.size();
            literalBytes = 0;
        }
        obstaclesBefore = paging.obstacles;
        literalBytesBefore = chunk.literalBytes;
        deepestBefore = paging.deepest;
        paging.deepest = parser.depth;
    }

    /**
     * Called once the item is in the list and its separator has been read.
     *
     * @param movable false if the item matters to its own list, as a declaration does, though the whole list may move
     */
    final void afterItem(boolean movable) {
        if (paging.deepest - parser.depth > MOST_LEVELS) {
            paging.obstacles++;
        }
        paging.deepest = Math.max(paging.deepest, deepestBefore);
        boolean joins = movable && paging.obstacles == obstaclesBefore;
        if (joins) {
            count++;
            end = lexer.lastEnd;
            nextToken = lexer.tokenStart;
            literalBytes += chunk.literalBytes - literalBytesBefore;
        }
        if (!joins || end - start >= FULL_PAGE) {
            endRun();
        }
        if (lexer.lastEnd - chunk.pagedBytes - chunk.literalBytes > paging.mostCodeBytes) {
            throw new TooMuchCode();
        }
    }

    final void endRun() {
        if (count > 0 && isWorthPaging()) {
            BitSet assigned = new BitSet();
            List<Prototype.UpvalueSource> captures = parser.scope.captureMentioned(locals, start, assigned);
            List<T> run = items.subList(first, first + count);
            T page = replacement(
                    run, new SourcePage(chunk, start, nextToken, line, part, positionsBefore(run), captures, assigned));
            run.clear();
            items.add(first, page);
            chunk.pagedBytes += end - start;
            chunk.literalBytes -= literalBytes;
            hasPages = true;
            paging.obstacles++;
            lexer.forgetUnusedSymbols();
        }
        count = 0;
    }

    private boolean isWorthPaging() {
        boolean runsRarely = end - paging.repeatsFrom > Paging.LONGEST_HOT_CODE;
        if (end - start >= FULL_PAGE) {
            return runsRarely || (part != SourcePage.Part.STATEMENTS && end > Paging.LONGEST_PROGRAM);
        }
        // A short list with no obstacle is left for the list around it, which can page many at once.
        return end - start >= LEAST_PAGE && (hasPages || (runsRarely && paging.obstacles != obstaclesBeforeList));
    }
}

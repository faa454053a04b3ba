package dev.opcap.model;

import dev.opcap.law.Checks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The rules that tie a model's dependence blocks to its cells. */
final class BlockRules {
    /** A guess at an unknown name scans every cell, so only the first few get one. */
    private static final int MAX_GUESSES = 20;

    private final Checks checks;
    private final List<Cell> cells;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final Map<String, Integer> owners = new HashMap<>();
    private int guesses;

    BlockRules(Checks checks, List<Cell> cells) {
        this.checks = checks;
        this.cells = cells;
        for (int i = 0; i < cells.size(); i++) {
            positions.putIfAbsent(cells.get(i).name(), i);
        }
    }

    void check(List<Dependence> blocks) {
        for (int i = 0; i < blocks.size(); i++) {
            Dependence block = blocks.get(i);
            String key = "dependence." + i;
            List<Integer> members = claimCells(key, i, block);
            if (block instanceof Dependence.Levy) {
                checkPeriods(key, requirePoisson(key, block, members));
            } else if (block instanceof Dependence.CommonShock shocks) {
                checkShocks(key, shocks, requirePoisson(key, block, members));
            }
        }
    }

    private List<Integer> claimCells(String key, int number, Dependence block) {
        boolean listed = !block.cells().isEmpty();
        List<String> names = listed ? block.cells() : List.copyOf(positions.keySet());
        List<Integer> members = new ArrayList<>();
        boolean overlapReported = false;
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            String place = listed ? key + ".cells." + i : key;
            Integer position = positions.get(name);
            Integer owner = owners.putIfAbsent(name, number);
            if (position == null) {
                unknownCell(place, name);
            } else if (owner == null) {
                members.add(position);
            } else if (owner == number) {
                checks.fail(place, "names \"" + name + "\" a second time");
            } else if (listed || !overlapReported) {
                overlapReported = true;
                checks.fail(
                        place,
                        (listed ? "names \"" : "lists no cells and so covers \"") + name
                                + "\", which is already in dependence[" + owner + "]; blocks must share no cell",
                        key + ".cells",
                        key + ".type",
                        "dependence." + owner + ".cells",
                        "dependence." + owner + ".type");
            }
        }
        return members;
    }

    private void unknownCell(String key, String name) {
        String advice = guesses++ < MAX_GUESSES ? Names.advice(name, positions.keySet()) : "";
        checks.fail(key, "names \"" + name + "\", which is no cell of the model" + advice);
    }

    private List<Integer> requirePoisson(String key, Dependence block, List<Integer> members) {
        List<Integer> poisson = new ArrayList<>();
        for (int member : members) {
            if (cells.get(member).poisson().isPresent()) {
                poisson.add(member);
            } else {
                checks.fail(
                        key,
                        "is " + block.type() + ", which needs Poisson cells, but \""
                                + cells.get(member).name() + "\" is not one; leave it out of the block's cells",
                        "cells." + member + ".frequency",
                        key + ".cells");
            }
        }
        return poisson;
    }

    private void checkPeriods(String key, List<Integer> members) {
        long size = (long) members.size()
                * Block.periodCount(members.stream().map(this::poisson).toList());
        if (size > Limits.LEVY_CELL_PERIODS) {
            checks.fail(
                    key,
                    "has " + size + " cell-periods, since its cells' volumes differ; the limit is "
                            + Limits.LEVY_CELL_PERIODS);
        }
    }

    private void checkShocks(String key, Dependence.CommonShock block, List<Integer> members) {
        Set<String> inBlock = Set.copyOf(block.cells());
        for (int i = 0; i < block.shocks().size(); i++) {
            String place = key + ".shocks." + i;
            for (String name : block.shocks().get(i).hits().keySet()) {
                if (!positions.containsKey(name)) {
                    unknownCell(place, name);
                } else if (!inBlock.isEmpty() && !inBlock.contains(name)) {
                    checks.fail(place, "hits \"" + name + "\", which is not among its block's cells");
                }
            }
        }
        for (int member : members) {
            Frequency.Poisson counts = poisson(member);
            double least = counts.rate() * Collections.min(counts.volume());
            double fromShocks = block.shockRate(cells.get(member).name());
            // The slack lets 0.1 + 0.2 fill a rate of 0.3.
            if (fromShocks > least * (1 + 1e-12)) {
                checks.fail(
                        key + ".shocks",
                        "hit \"" + cells.get(member).name() + "\" " + Checks.show(fromShocks)
                                + " times a year, which exceeds its rate of " + Checks.show(least)
                                + (least == counts.rate() ? "" : " at its lowest volume")
                                + "; a cell's rate includes its shocks",
                        "cells." + member + ".frequency");
            }
        }
    }

    private Frequency.Poisson poisson(int position) {
        return cells.get(position).poisson().orElseThrow();
    }
}

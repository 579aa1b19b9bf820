package org.nsfdlab.numerics;

import java.util.ArrayList;
import java.util.List;

/** A reference solution as far as it has been computed: one solver can take over where another stopped. */
final class Path {
    private final List<Piece> pieces = new ArrayList<>();
    private final double scale;
    private double time;
    private double[] state;
    private double lastStep;
    private double largest;

    Path(double[] start) {
        this.state = start.clone();
        this.largest = Slopes.largest(start);
        this.scale = Slopes.largest(start) > 0 ? Slopes.largest(start) : 1;
    }

    void extend(Piece piece, double[] end) {
        pieces.add(piece);
        lastStep = piece.to() - time;
        time = piece.to();
        state = end;
        largest = Math.max(largest, Slopes.largest(end));
    }

    List<Piece> pieces() {
        return pieces;
    }

    double time() {
        return time;
    }

    double[] state() {
        return state;
    }

    double largest() {
        return largest;
    }

    double lastStep() {
        return lastStep;
    }

    /** The size of the start, against which tiny values are judged. */
    double scale() {
        return scale;
    }
}

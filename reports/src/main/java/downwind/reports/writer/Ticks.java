package downwind.reports.writer;

import downwind.reports.document.Block;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The range of an axis, on its own scale, and the round values to mark on it, each with its label in SVG. */
record Ticks(boolean logarithmic, double from, double to, SortedMap<Double, String> marks) {
    private static final String RAISED = "<tspan dy=\"-5\" font-size=\"9\">";

    static Ticks of(Block.Scale scale, List<Double> values) {
        DoubleUnaryOperator onScale = value -> scale.logarithmic() ? Math.log10(value) : value;
        double least = onScale.applyAsDouble(Collections.min(values));
        double most = onScale.applyAsDouble(Collections.max(values));
        double margin = most - least > 1e-9 * Math.abs(most) + 1e-290
                ? 0.04 * (most - least)
                : scale.logarithmic() || most == 0 ? 0.5 : 0.1 * Math.abs(most);
        double from = least - margin;
        double to = most + margin;
        SortedMap<Double, String> marks = new TreeMap<>();
        if (!scale.logarithmic() || to - from < 0.6) {
            even(scale.logarithmic() ? Math.pow(10, from) : from, scale.logarithmic() ? Math.pow(10, to) : to, marks);
        } else {
            int stride = (int) Math.ceil((to - from) / 8);
            for (int decade = (int) Math.floor(from / stride) * stride; decade <= to; decade += stride) {
                for (int digit : to - from < 2.5 ? List.of(1, 2, 5) : List.of(1)) {
                    double place = decade + Math.log10(digit);
                    if (place >= from && place <= to) {
                        marks.put(
                                Math.pow(10, place), label(BigDecimal.valueOf(digit, -decade), from < -3 || to > 4.5));
                    }
                }
            }
        }
        return new Ticks(scale.logarithmic(), from, to, marks);
    }

    private static void even(double from, double to, SortedMap<Double, String> marks) {
        int decade = (int) Math.floor(Math.log10((to - from) / 7));
        int step = IntStream.of(1, 2, 5, 10)
                .filter(digit -> digit * Math.pow(10, decade) >= (to - from) / 7)
                .findFirst()
                .orElse(10);
        for (long n = (long) Math.ceil(from / (step * Math.pow(10, decade)));
                n * step * Math.pow(10, decade) <= to;
                n++) {
            BigDecimal value = BigDecimal.valueOf(n * step, -decade);
            marks.put(value.doubleValue(), label(value, decade < -4 || decade > 4));
        }
    }

    private static String label(BigDecimal value, boolean withExponent) {
        BigDecimal plain = value.stripTrailingZeros();
        int exponent = plain.precision() - plain.scale() - 1;
        String mantissa = plain.scaleByPowerOfTen(-exponent).toPlainString();
        return !withExponent || value.signum() == 0
                ? plain.toPlainString().replace('-', '−')
                : (mantissa.equals("1") ? "" : mantissa.replace('-', '−') + "×") + "10" + RAISED
                        + String.valueOf(exponent).replace('-', '−') + "</tspan>";
    }

    double share(double value) {
        return ((logarithmic ? Math.log10(value) : value) - from) / (to - from);
    }
}

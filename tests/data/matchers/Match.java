import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;

class Match {
    public static void main(String[] arguments) throws Exception {
        for (var line : new String(System.in.readAllBytes()).split("\n")) {
            var words = Arrays.stream(line.split(",", -1))
                .map(word -> new String(HexFormat.of().parseHex(word), StandardCharsets.UTF_8))
                .toList();
            var answers = new StringBuilder();
            for (int flags : new int[] {0, Pattern.COMMENTS}) {
                var engine = Pattern.compile(words.get(0), flags);
                words.stream().skip(1).forEach(it -> answers.append(engine.matcher(it).matches() ? 1 : 0));
            }
            System.out.println(answers);
        }
    }
}

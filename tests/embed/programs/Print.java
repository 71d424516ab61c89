import java.nio.charset.StandardCharsets;

class Print {
    static void print(byte[] bytes) {
        System.out.write(bytes, 0, bytes.length);
    }

    static void print(String text) {
        print(text.getBytes(StandardCharsets.UTF_8));
    }

    public static void main(String[] arguments) {
        print(Empty.EMPTY_BIN);
        print(Tiny.TINY_TXT);
        print(Awkward.FILE_3D_U00E9_U);
        print(Large.large);
        for (String path : Table.FILES.keySet()) {
            print(path);
            print(Table.FILES.get(path));
        }
        System.out.flush();
    }
}

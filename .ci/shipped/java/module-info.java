module org.example.game {
    requires dev.mathsies;

    opens org.example.game to
            dev.mathsies;
    opens mods.orbit;
}

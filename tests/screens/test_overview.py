WIDE = (140, 44)


async def test_the_top_line_says_where_i_am(open_app):
    async with open_app(WIDE) as analyst:
        await analyst.type("ab 1985 &exogen n", *["3 3 5;"] * 9)
        assert "9 of 15 countries" in analyst.lines[1]
        assert "Initials AB · Databank 1979 · Horizon 1985" in analyst.lines[0]


async def test_typed_continued_and_missing_rates_differ_without_colour(open_app):
    async with open_app(WIDE) as analyst:
        await analyst.type("ab 1982 &exogen n", "3 3 5 4;")
        assert analyst.row("BL Belgium").endswith("✓ BL Belgium 5.0 4.0 →4.0")
        assert analyst.row("NL Netherlands").endswith("NL Netherlands .. .. ..")


async def test_the_row_shows_what_the_line_being_typed_will_mean(open_app):
    async with open_app(WIDE) as analyst:
        await analyst.type("ab 1982 &exogen n 3 3")
        await analyst.write("5 4")
        assert analyst.row("BL Belgium").endswith("» BL Belgium 5.0 4.0 ..")
        await analyst.write(";")
        assert analyst.row("BL Belgium").endswith("» BL Belgium 5.0 4.0 →4.0")
        assert analyst.rates("V", "BL") is None


async def test_a_narrow_window_shows_that_row_above_the_prompt_and_the_panels_at_one_key(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982 &exogen n")
        await analyst.write("3 3 5 4;")
        assert "» BL 5.0 4.0 →4.0" in analyst.words
        await analyst.press("enter", "f2")
        assert "Norway's exports" in analyst.screen
        assert analyst.row(" JA ").startswith("JA Japan .. .. ..")
        await analyst.type("0")
        assert "6:FERDIG" in analyst.screen


async def test_changed_coefficients_are_marked(open_app):
    async with open_app(WIDE) as analyst:
        await analyst.type("ab 1985 &elast n n j n 4 sv 2 1.4 0.447")
        assert analyst.row("▸ SV Sweden").endswith("*1.400 0.447")
        await analyst.type("; 6 j j 0.7")
        assert "ETAX *0.700 1.350" in analyst.words


async def test_one_key_gives_a_newcomer_the_examples_forecast(open_app):
    async with open_app() as analyst:
        await analyst.press("f6")
        assert "1980 5.16 6.57 -5.22" in analyst.words  # XEN, PE and MNE in expected-standard.csv


async def test_the_forecast_follows_each_answer_and_says_what_it_assumes(open_app):
    async with open_app(WIDE) as analyst:
        await analyst.type("ab 1985 &exogen n", "3 3 0;")
        assert "1980 0.00 0.00 0.00" in analyst.words
        beside = " ".join(" ".join(line[81:] for line in analyst.lines).split())
        assert "the others' mean for V in 14 of the countries; zero growth for R, PA, KAP" in beside
        await analyst.type("5 3 0; 5 3 0; 5 3 0; 2 10;")
        # Capacity alone: log price = ETAK*log(1.1) / (1 + ETAX*SIGMA*0.968845), and the volume moves along demand.
        assert "1980 7.43 -5.33 7.43" in analyst.words
        assert "missing, it assumes" not in analyst.words


async def test_a_forecast_that_fails_says_why_and_typing_goes_on(open_app):
    async with open_app(WIDE) as analyst:
        await analyst.type("ab 1985 &example", "&elast n n j n 4 sv 2 1e6 0")
        assert "explodes" in analyst.words
        await analyst.press("ctrl+z")
        assert "1980 5.16 6.57 -5.22" in analyst.words

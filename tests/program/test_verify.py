"""veriroot verify: a proof, or the reason why there is none."""

from decimal import Decimal, localcontext
from fractions import Fraction

from running import MODELS, ProgramTest, holds, run

CIRCLE = MODELS / "circle-and-line.bch"


class Verify(ProgramTest):
    def test_a_rough_point_leads_to_a_proof_in_every_number_type(self):
        for numbers in ("auto", "double", "mpfr", "rational"):
            with self.subTest(numbers):
                found = self.result("verify", CIRCLE, "--at", "-0.7, -0.7", "--numbers", numbers)
                self.assertEqual(found["status"], "proven")
                self.assertTrue(holds(found["roots"][0]["enclosure"], (Fraction(-4, 5), Fraction(-3, 5))))

    def test_digits_are_correctly_rounded(self):
        done = run("verify", "-e", "exp(x) = 3", "--in", "x", "--at", 1, "--digits", 1000)
        with localcontext() as context:
            context.prec = 1000
            self.assertEqual(Decimal(done.stdout.split()[-1]), Decimal(3).ln())

    def test_a_variable_with_a_point_domain_is_a_constant(self):
        words = "verify", "-e", "a*x = 1", "--in", "a=0.3", "--in", "x", "--at", "0.3,3", "--digits", 40
        self.assertTrue(holds(self.result(*words)["roots"][0]["enclosure"], (Fraction(3, 10), Fraction(10, 3))))

    def test_no_proof_is_given_where_there_is_no_simple_solution(self):
        for equation, start, reasons in [
            ("x^2 + 1e-30", 0.1, {"no_contraction", "singular_jacobian"}),
            ("(x - 1)^2", 1.1, {"no_contraction", "singular_jacobian"}),
            ("ln(x) = 1", -1, {"outside_domain"}),
            ("x = 7", 4, {"outside_bounds"}),
            ("x^2 = 1; x >= 0", -1, {"fails_side_condition"}),
            ("x^2 = 1; sqrt(x) <= 9", -1, {"fails_side_condition"}),
        ]:
            with self.subTest(equation):
                found = self.result("verify", "-e", equation, "--in", "x=-5..5", "--at", start, status=1)
                self.assertEqual((found["status"], found["roots"]), ("not_proven", []))
                self.assertIn(found["reason"], reasons)

    def test_a_root_that_may_lie_outside_says_so(self):
        for words in (["sin(x)", "--in", "x=3..pi"], ["sin(x); sqrt(sin(x)) <= 1", "--in", "x"]):
            self.assertIs(self.result("verify", "--at", 3.1, "-e", *words)["roots"][0]["on_boundary"], True)

    def test_the_text_does_not_call_a_zero_on_the_boundary_a_root(self) -> None:
        words = "verify", "--at", 3.1, "-e", "sin(x)", "--in"
        self.assertIn("proven: exactly one root", run(*words, "x=3..4").stdout)
        self.assertIn("may not be a solution", run(*words, "x=3..pi").stdout)

    def test_a_long_point_comes_from_a_file_or_from_standard_input(self) -> None:
        model = self.model("Variables x[1000]; Constraints for i = 1:1000; x(i)^2 = i^2; end end")
        signed = [i * (-1) ** i for i in range(1, 1001)]
        texts = [gap.join(f"{x}.01" for x in signed) + "\n" for gap in (",", " ", "\r\n", " ,\n\t")]
        for at, stdin in [(self.model(texts[0], "point.txt"), None), *(("-", text) for text in texts[1:])]:
            found = self.result("verify", model, "--at", at, "--time-limit", 1000, stdin=stdin)
            self.assertTrue(holds(found["roots"][0]["enclosure"], signed))

    def test_a_fault_in_the_file_of_a_point_is_named(self) -> None:
        for text, cause in [("0.8\nabc", "number 2 in standard input is 'abc'"), ("1,,2", "missing"), ("", "missing")]:
            self.assert_refused(["verify", CIRCLE, "--at", "-"], cause, stdin=text)
        self.assert_refused(["verify", CIRCLE, "--at", self.folder / "absent"], "or a file that holds them")
        self.assert_refused(["verify", "-", "--at", "-"], "cannot both come from standard input")
        self.assert_refused(["verify", CIRCLE, "--at", MODELS / ".." / "models" / CIRCLE.name], "cannot both come")

    def test_each_mistake_is_named_with_status_2(self):
        self.assert_refused(["verify", CIRCLE], "needs a point")
        self.assert_refused(["verify", CIRCLE, "--at", 1], "gives 1 number, but the model has 2 variables")
        self.assert_refused(["verify", CIRCLE, "--at", "1,inf"], "finite numbers")
        self.assert_refused(["verify", "-e", "x = y", "--in", "x", "--in", "y", "--at", "1,1"], "as many equations")

// Hands any network whose rates follow from its counts to GillesPy2's SSA solver, so that one
// build serves them all.
//
// The solver is included as GillesPy2 ships it: it draws the random numbers, picks and fires the
// reactions, and prints the counts. It asks its caller for each propensity, which GillesPy2 would
// generate and compile anew for every network, and which is here read from a table.
//
// Standard input holds the network, then any number of requests. Each is answered by one line.

#include <cmath>
#include <cstdlib>

#include "model.cpp"
#include "ssa_cpp_solver/SSASolver.cpp"

namespace {

struct Factor {
    unsigned species;
    double less;
};

// In the order of OPERATIONS, in laws.py.
enum Operation {
    NUMBER, COUNT, CONSTANT, ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, NEGATIVE, IF,
    LESS, AT_MOST, MORE, AT_LEAST, EQUAL, UNEQUAL, AND, OR, NOT, MIN, MAX, REM, FIRST_FUNCTION
};

double factorial(double x) { return std::tgamma(x + 1); }

double (*const functions[])(double) = {
    fabs, exp, log, log10, sqrt, floor, ceil, factorial,
    sin, cos, tan, sinh, cosh, tanh, asin, acos, atan, asinh, acosh, atanh,
};

struct Step {
    unsigned operation, a, b, c;
    double number;
};

// A propensity is the rate, times the factors, times the last of the steps if there are any.
struct Law {
    double rate;
    std::vector<Factor> factors;
    std::vector<Step> steps;
};

std::vector<Law> laws;
std::vector<double> constants, results;
unsigned most_molecules;  // from which no firing can wrap round
unsigned species_count;
double negligible;  // a negative propensity within this is only rounding

template <typename T>
T next() {
    T value;
    if (!(std::cin >> value)) std::exit(0);
    return value;
}

// As text first, because a stream reads neither inf nor nan.
double next_number() { return std::strtod(next<std::string>().c_str(), nullptr); }

[[noreturn]] void fail(const char *what, unsigned which, const unsigned *counts) {
    std::cout << '!' << what << ' ' << which;
    for (unsigned s = 0; s < species_count; s++) std::cout << ' ' << counts[s];
    std::cout << std::endl;
    std::exit(1);
}

inline double carry_out(const Step &step, const unsigned *counts) {
    if (step.operation == NUMBER) return step.number;
    if (step.operation == COUNT) return counts[step.a];
    if (step.operation == CONSTANT) return constants[step.a];
    const double a = results[step.a], b = results[step.b];
    switch (step.operation) {
        case ADD: return a + b;
        case SUBTRACT: return a - b;
        case MULTIPLY: return a * b;
        case DIVIDE: return a / b;
        case POWER: return b == 2 ? a * a : std::pow(a, b);
        case NEGATIVE: return -a;
        case IF: return a != 0 ? b : results[step.c];
        case LESS: return a < b;
        case AT_MOST: return a <= b;
        case MORE: return a > b;
        case AT_LEAST: return a >= b;
        case EQUAL: return a == b;
        case UNEQUAL: return a != b;
        case AND: return a != 0 && b != 0;
        case OR: return a != 0 || b != 0;
        case NOT: return a == 0;
        case MIN: return std::fmin(a, b);
        case MAX: return std::fmax(a, b);
        case REM: return std::fmod(a, b);
        default: return functions[step.operation - FIRST_FUNCTION](a);
    }
}

__attribute__((noinline)) double by_steps(unsigned reaction, const unsigned *counts) {
    const std::vector<Step> &steps = laws[reaction].steps;
    for (unsigned i = 0; i < steps.size(); i++) results[i] = carry_out(steps[i], counts);
    const double value = results[steps.size() - 1];
    if (!(value >= -negligible && value < 1e300)) fail("law", reaction, counts);
    return std::fmax(value, 0);
}

void read_reaction(Gillespy::Reaction &reaction, Law &law) {
    for (auto n = next<unsigned>(); n--;) law.factors.push_back({next<unsigned>(), next<double>()});
    for (auto n = next<unsigned>(); n--;)
        law.steps.push_back({next<unsigned>(), next<unsigned>(), next<unsigned>(), next<unsigned>(),
                             next_number()});
    if (results.size() < law.steps.size()) results.resize(law.steps.size());
    for (auto n = next<unsigned>(); n--;) {
        auto species = next<unsigned>();
        reaction.species_change[species] = next<int>();
    }
    for (auto n = next<unsigned>(); n--;) reaction.affected_reactions.push_back(next<unsigned>());
}

}  // namespace

double Gillespy::map_propensity(unsigned reaction, unsigned *counts, double *, const double *) {
    double propensity = laws[reaction].rate;
    for (const Factor &factor : laws[reaction].factors) {
        if (counts[factor.species] > most_molecules) fail("count", reaction, counts);
        propensity *= counts[factor.species] - factor.less;
    }
    if (!laws[reaction].steps.empty()) propensity *= by_steps(reaction, counts);
    if (!(propensity < 1e300)) fail("propensity", reaction, counts);
    return propensity;
}

// With the solver inlined here, the compiler can see that its loops may be vectorised.
// It would not try in main, which it takes to be cold.
__attribute__((flatten, hot, noinline)) void serve() {
    using namespace Gillespy;
    std::ios::sync_with_stdio(false);
    const auto species = next<unsigned>(), reactions = next<unsigned>();
    species_count = species;
    most_molecules = next<unsigned>();
    constants.resize(next<unsigned>());
    laws.resize(reactions);
    Model<unsigned> model{std::vector<std::string>(species), std::vector<double>(species),
                          std::vector<std::string>(reactions)};
    for (unsigned r = 0; r < reactions; r++) read_reaction(model.reactions[r], laws[r]);

    while (true) {
        Simulation<unsigned> simulation;
        simulation.model = &model;
        simulation.random_seed = next<int>();
        simulation.number_trajectories = next<unsigned>();
        simulation.number_timesteps = next<unsigned>();
        simulation.end_time = 0;
        init_simulation(&model, simulation);
        for (unsigned i = 0; i < simulation.number_timesteps; i++)
            simulation.end_time = simulation.timeline[i] = next<double>();
        for (unsigned s = 0; s < species; s++)
            model.species[s].initial_population = next<unsigned>();
        for (Law &law : laws) law.rate = next<double>();
        for (double &constant : constants) constant = next_number();
        negligible = 1e-9 / simulation.end_time;
        ssa_direct(&simulation);
        std::cout << std::endl;
    }
}

int main() { serve(); }

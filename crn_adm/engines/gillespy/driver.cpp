// Hands any mass-action network to GillesPy2's SSA solver, so that one build serves them all.
//
// The solver is included as GillesPy2 ships it: it draws the random numbers, picks and fires the
// reactions, and prints the counts. It asks its caller for each propensity, which GillesPy2 would
// generate and compile anew for every network, and which is here read from a table.
//
// Standard input holds the network, then any number of requests. Each is answered by one line.

#include <cstdlib>

#include "model.cpp"
#include "ssa_cpp_solver/SSASolver.cpp"

namespace {

struct Factor {
    unsigned species;
    double less;
};

struct Law {
    double rate;
    std::vector<Factor> factors;
};

std::vector<Law> laws;
unsigned most_molecules;  // from which no firing can wrap round

template <typename T>
T next() {
    T value;
    if (!(std::cin >> value)) std::exit(0);
    return value;
}

[[noreturn]] void fail(const char *what, unsigned which) {
    std::cout << '!' << what << ' ' << which << std::endl;
    std::exit(1);
}

void read_reaction(Gillespy::Reaction &reaction, Law &law) {
    for (auto n = next<unsigned>(); n--;) law.factors.push_back({next<unsigned>(), next<double>()});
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
        if (counts[factor.species] > most_molecules) fail("count", factor.species);
        propensity *= counts[factor.species] - factor.less;
    }
    if (!(propensity < 1e300)) fail("propensity", reaction);
    return propensity;
}

// With the solver inlined here, the compiler can see that its loops may be vectorised.
// It would not try in main, which it takes to be cold.
__attribute__((flatten, hot, noinline)) void serve() {
    using namespace Gillespy;
    std::ios::sync_with_stdio(false);
    const auto species = next<unsigned>(), reactions = next<unsigned>();
    most_molecules = next<unsigned>();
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
        ssa_direct(&simulation);
        std::cout << std::endl;
    }
}

int main() { serve(); }
